package dev.catbell.builder.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.TestProject;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A back end with one JUnit test, and a front end that ends only after that test has run. So a build that ends shows
 * that compiling and testing ran beside the front end.
 */
record PackedShop(TestProject shop, String module, String web) {

    /** Writes the front end, whose build puts a page and a file named after its content into a folder. */
    void frontEnd(String output) {
        shop.json(
                web + "/package.json",
                "{'name': 'web', 'scripts': {'build': 'node build.js', 'bundle:dev': 'node build.js'}}");
        shop.write(web + "/vite.config.js", "module.exports = {build: {outDir: '" + output + "'}};");
        shop.javaScript(web + "/build.js", """
                const text = fs.readFileSync('page.txt', 'utf8'), into = require('./vite.config.js').build.outDir;
                event('front end ' + text + (process.env.FLAVOUR || ''));
                const finish = () => {
                  fs.rmSync(into, {recursive: true, force: true});
                  emit(into + '/index.html', text);
                  emit(into + '/' + text + '.js', text);
                };
                process.env.ALONE ? finish() : after('tested ' + text, () => setTimeout(finish, process.env.LATE || 0));
                """);
        shop.write(module + "/src/main/resources/shop.properties", "back end");
        shop.write(module + "/src/main/java/Shop.java", "public class Shop {}");
    }

    /** Changes the page, and the test with it. */
    void edit(String text) {
        shop.write(web + "/page.txt", text);
        shop.write(module + "/src/test/java/ShopTest.java", """
                public class ShopTest {
                    @org.junit.Test public void readsItsResources() throws Exception {
                        org.junit.Assert.assertNotNull(Shop.class.getResource("/shop.properties"));
                        try (java.io.Writer events = new java.io.FileWriter(System.getenv("EVENTS"), true)) {
                            events.write("tested %s\\n");
                        }
                    }
                }
                """.formatted(text));
    }

    /** Builds two pages one after the other, and expects each alone in a folder of the archive. */
    void assertEachEditIsPacked(String archive, String folder) throws IOException {
        for (String text : List.of("one", "two")) {
            edit(text);
            FinishedBuild built = shop.build().assertSucceeded();
            assertThat(packed(archive, folder))
                    .as(built.text())
                    .isEqualTo(Map.of("index.html", text, text + ".js", text));
            assertThat(shop.events())
                    .filteredOn(event -> event.contains(" " + text))
                    .hasSize(2);
        }
    }

    Map<String, String> packed(String archive, String folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (ZipFile zip = new ZipFile(shop.path(archive).toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().startsWith(folder + "/") && !entry.isDirectory()) {
                    files.put(
                            entry.getName().substring(folder.length() + 1),
                            new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
                }
            }
        }
        return files;
    }
}
