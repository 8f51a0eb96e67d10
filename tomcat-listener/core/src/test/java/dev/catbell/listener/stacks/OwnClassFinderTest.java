package dev.catbell.listener.stacks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnClassFinderTest {
    private static final String POM = "META-INF/maven/com.shop/web/pom.properties";

    @TempDir
    Path folder;

    @Test
    void inABootJarThePlaceDecides_notThePackage() throws IOException {
        Path app = write(
                "my web-1.2.jar",
                Map.of(
                        "META-INF/MANIFEST.MF",
                        text("Main-Class: org.springframework.boot.loader.launch.JarLauncher\n"),
                        "org/springframework/boot/loader/launch/JarLauncher.class",
                        text(""),
                        POM,
                        text("groupId=com.shop\nversion=1.2\n"),
                        "BOOT-INF/layers.idx",
                        text(
                                "- \"dependencies\":\n  - \"BOOT-INF/lib/other.jar\"\n- \"application\":\n  - \"BOOT-INF/lib/module.jar\"\n"),
                        "BOOT-INF/classes/org/springframework/samples/Pet.class",
                        text(""),
                        "BOOT-INF/lib/module.jar",
                        jarOf("a/InLayer.class"),
                        "BOOT-INF/lib/core-1.2.jar",
                        jarOf("b/InGroup.class", "META-INF/maven/com.shop/core/pom.xml"),
                        "BOOT-INF/lib/stranger-1.2.jar",
                        jarOf("c/SameVersion.class"),
                        "BOOT-INF/lib/Legacy-7.jar",
                        jarOf("d/Named.class"),
                        "BOOT-INF/lib/other.jar",
                        jarOf("org/springframework/samples/Library.class")));

        OwnClasses own = OwnClassFinder.onClassPath(app.toString(), app + " --debug", List.of("legacy-*.jar"));

        assertThat(List.of("org.springframework.samples.Pet$Visit", "a.InLayer", "b.InGroup", "d.Named"))
                .allMatch(own::contains);
        assertThat(List.of(
                        "org.springframework.samples.Library",
                        "c.SameVersion",
                        "org.springframework.boot.loader.launch.JarLauncher"))
                .noneMatch(own::contains);
    }

    @Test
    void onAClassPathTheFoldersAndTheMainJarAreOwn() throws IOException {
        Files.createFile(Files.createDirectories(folder.resolve("classes/shop")).resolve("Cart.class"));
        Path library = Files.write(folder.resolve("library.jar"), jarOf("shop/Borrowed.class"));
        Path main = Files.write(folder.resolve("main.jar"), jarOf("shop/Main.class"));
        String classPath = Stream.of(folder.resolve("classes"), library, main, folder.resolve("gone.jar"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));

        OwnClasses own = OwnClassFinder.onClassPath(classPath, "shop.Main", List.of());

        assertThat(Stream.of("shop.Cart", "shop.Main", "shop.Borrowed").filter(own::contains))
                .containsExactly("shop.Cart", "shop.Main");
    }

    @Test
    void ofAJarThatHoldsItsLibrariesOnlyThePartOfTheMainClassIsOwn() throws IOException {
        Path all = Files.write(
                folder.resolve("all.jar"),
                jarOf("shop/Main.class", "shop/cart/Cart.class", "org/apache/catalina/Server.class"));

        OwnClasses own = OwnClassFinder.onClassPath(all.toString(), "shop.Main", List.of());

        assertThat(Stream.of("shop.cart.Cart", "org.apache.catalina.Server").filter(own::contains))
                .containsExactly("shop.cart.Cart");
    }

    @Test
    void onSapCommerceTheProjectsExtensionsAreOwn_withoutTheirLibraries() throws IOException {
        Map<String, String> jars = Map.of(
                "custom/shop/bin/shopserver.jar",
                "Own",
                "custom/shop/lib/util.jar",
                "Library",
                "modules/cms/bin/cmsserver.jar",
                "Sap");
        List<URL> urls = new ArrayList<>();
        for (Map.Entry<String, String> jar : jars.entrySet()) {
            Path file = folder.resolve("my hybris/bin").resolve(jar.getKey());
            Files.createDirectories(file.getParent());
            urls.add(Files.write(file, jarOf(jar.getValue() + ".class")).toUri().toURL());
        }
        try (URLClassLoader platform = new URLClassLoader(urls.toArray(URL[]::new))) {
            assertThat(jars.values())
                    .filteredOn(OwnClassFinder.inPlatform(platform, List.of())::contains)
                    .containsExactly("Own");
        }
    }

    private Path write(String name, Map<String, byte[]> entries) throws IOException {
        return Files.write(folder.resolve(name), zip(entries));
    }

    private static byte[] jarOf(String... paths) throws IOException {
        return zip(Stream.of(paths).collect(Collectors.toMap(path -> path, path -> text(""))));
    }

    private static byte[] text(String text) {
        return text.getBytes(UTF_8);
    }

    private static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
