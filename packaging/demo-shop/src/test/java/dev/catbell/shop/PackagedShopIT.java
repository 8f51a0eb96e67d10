package dev.catbell.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.apache.catalina.Context;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class PackagedShopIT {
    private static final String ARTIFACT = System.getProperty("shop.artifact");

    @TempDir
    Path folder;

    @Test
    void theWarServesItsTrafficAndARedeployLeavesNothingBehind() throws Exception {
        try (LoopbackTomcat tomcat = new LoopbackTomcat(folder)) {
            WeakReference<ClassLoader> loader = deployUseAndUndeploy(tomcat);
            // Java 17 keeps the last record whose equals it linked, and Spring has some, until another one follows.
            deployUseAndUndeploy(tomcat);

            assertThat(ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("catbell*:*"), null))
                    .isEmpty();
            await().atMost(Duration.ofSeconds(60)).until(() -> {
                System.gc();
                return loader.refersTo(null);
            });
        }
    }

    private WeakReference<ClassLoader> deployUseAndUndeploy(LoopbackTomcat tomcat) throws Exception {
        Context webapp = tomcat.deploy(Path.of(ARTIFACT + ".war"));
        String traffic = new String(
                webapp.getResources().getResource("/WEB-INF/traffic.txt").getContent(), UTF_8);
        assertThat(traffic.lines().filter(line -> {
                    String[] words = line.split(" ", 2);
                    return tomcat.send(words[0], words[1], "").join().statusCode() >= 300;
                }))
                .containsExactly("GET /occ/v2/electronics/reviewers/newcomer/averageRating");
        assertThat(tomcat.get("/occ/v2/api-docs").statusCode()).isEqualTo(200);

        Matcher asset = Pattern.compile("assets/shop\\.\\w{12}\\.js")
                .matcher(tomcat.get("/occ/").body());
        assertThat(asset.find()).isTrue();
        assertThat(tomcat.get("/occ/" + asset.group()).headers().firstValue("Cache-Control"))
                .contains("max-age=31536000, immutable");
        assertThat((Object[]) ManagementFactory.getPlatformMBeanServer()
                        .getAttribute(new ObjectName("catbell:type=Populators,webapp=\"/occ\""), "Populators"))
                .isNotEmpty();

        WeakReference<ClassLoader> loader =
                new WeakReference<>(webapp.getLoader().getClassLoader());
        tomcat.undeploy(webapp);
        return loader;
    }

    @Test
    void antAndNpmBuildTheUnpackedProject() throws Exception {
        try (FileSystem zip = FileSystems.newFileSystem(Path.of(ARTIFACT + "-project.zip"));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(entry.toString().substring(1));
                Files.createDirectories(copy.getParent());
                Files.copy(entry, copy);
            }
        }

        run(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                org.apache.tools.ant.Main.class.getName(),
                "-Dlib.dir=" + Path.of("target/lib").toAbsolutePath());
        run(folder.resolve("web"), "npm", "run", "--no-update-notifier", "build");

        assertThat(folder.resolve("target/ant/classes/dev/catbell/shop/ShopConfiguration.class"))
                .exists();
        assertThat(folder.resolve("target/ant/shop.jar")).exists();
        assertThat(folder.resolve("web/dist/index.html")).hasSameTextualContentAs(Path.of("web/dist/index.html"));
    }

    private void run(Path directory, String... command) throws InterruptedException, IOException {
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        int status = process.waitFor();
        assertThat(status).as(Files.readString(output)).isZero();
    }
}
