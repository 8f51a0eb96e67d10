package dev.catbell.acceptance.past;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Planted leaks on real collectors. */
@Tag("end-to-end")
class MemoryTest {
    @TempDir
    Path folder;

    private Shell user;

    @BeforeEach
    void logIn() {
        user = new Shell(folder.resolve("home"));
    }

    @Test
    void leaksAreNamedOnG1() throws Exception {
        assertLeaksAreNamed("-XX:+UseG1GC");
    }

    @Test
    @Tag("matrix")
    void leaksAreNamedOnZgc() throws Exception {
        assertLeaksAreNamed("-XX:+UseZGC", "-XX:+DisableExplicitGC");
    }

    @Test
    void aDumpComesFromALocalNodeOnlyAndPausesNeedConsent() throws IOException {
        try (TestTomcat shop = LeakyShop.server(user)
                .attribute("httpToken", "full-0123456789abcdef0123456789")
                .attribute("httpReadToken", "read-0123456789abcdef0123456789")
                .start()) {
            user.ok("wait");
            shop.get("/shop/order");
            Path dump = folder.resolve("shop.hprof");

            assertThat(user.ok("memory dump -o", dump).err()).contains("stands still", "passwords");
            assertThat(dump)
                    .content(ISO_8859_1)
                    .startsWith("JAVA PROFILE")
                    .contains("shop/Leaky$Order")
                    .endsWith(",\0\0\0\0\0\0\0\0");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(dump)))
                    .isEqualTo("rw-------");
            assertThat(shop.base().resolve("catbell/dump")).isEmptyDirectory();
            assertThat(user.run("memory dump -o", dump).err()).contains("exists already");

            String url = shop.uri("/catbell/jolokia").toString();
            user.with("CATBELL_PASSWORD", "full-0123456789abcdef0123456789");
            assertThat(user.run("memory dump --node " + url + " -o", folder.resolve("other"))
                            .err())
                    .contains("does not travel");
            assertThat(shop.send(
                                    HttpRequest.newBuilder(URI.create(url))
                                            .header("Authorization", "Bearer full-0123456789abcdef0123456789")
                                            .POST(
                                                    HttpRequest.BodyPublishers.ofString(
                                                            "{\"type\":\"exec\",\"mbean\":\"catbell:type=HeapDump\",\"operation\":\"take\",\"arguments\":[\"me\"]}")))
                            .body())
                    .contains("do not offer it");
            user.ok("env add live --protected " + url);
            assertThat(user.run("memory --duration 1s --env live").err()).contains("'live' is protected");
            user.with("CATBELL_PASSWORD", "read-0123456789abcdef0123456789");
            Shell.Run reader = user.run("memory --duration 1s --yes --env live");
            assertThat(reader.status()).isOne();
            assertThat(reader.all()).contains("No histograms", "read-only", "METASPACE");
            assertThat(user.ok("changes --history --json").column("event"))
                    .containsOnlyOnce("heap-dump")
                    .doesNotContain("histogram");
        }
    }

    private void assertLeaksAreNamed(String... collector) throws Exception {
        try (TestTomcat shop = LeakyShop.server(user)
                .stockJvm()
                .jvmOptions("-Xmx256m", "-XX:TieredStopAtLevel=1", "--add-opens=java.sql/java.sql=ALL-UNNAMED")
                .jvmOptions(collector)
                .start()) {
            user.ok("wait");

            assertThat(memoryWhileCalling(shop, "price"))
                    .contains("paused it for")
                    .doesNotContain("keeps growing", "Leaky$Price", "leaks");
            assertThat(memoryWhileCalling(shop, "order"))
                    .containsPattern("The heap keeps growing: These grew without levelling off: shop.Leaky\\$Order by")
                    .contains("it is full in about", "byte[]");
            assertThat(memoryWhileCalling(shop, "basket"))
                    .contains("levelling off: shop.Leaky$Basket by", "the sessions of /shop went from")
                    .doesNotContain("Leaky$Order");

            shop.get("/shop/hold");
            shop.manage("shop", "reload");
            assertThat(user.ok("memory --overview").out()).contains("Cannot tell whether /shop leaks");
            assertThat(user.ok("memory --duration 1s").out())
                    .contains(
                            "/shop leaks its classes at a redeploy",
                            "the thread mail-sender",
                            "the shutdown hook flush-orders",
                            "the MBean shop:type=Gauge",
                            "the JDBC driver",
                            "a ThreadLocal with a shop.Leaky$Order");
        }
    }

    /** The calls go on at one pace for as long as the command runs. */
    private String memoryWhileCalling(TestTomcat shop, String path) throws Exception {
        StringWriter output = new StringWriter();
        FutureTask<Integer> command = user.start(output, "memory --duration 6s");
        await().atMost(Shell.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .until(() -> {
                    IntStream.range(0, 12).forEach(call -> shop.get("/shop/" + path));
                    return command.isDone();
                });
        assertThat(command.get()).as(output.toString()).isZero();
        return output.toString();
    }
}
