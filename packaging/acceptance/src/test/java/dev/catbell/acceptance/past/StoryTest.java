package dev.catbell.acceptance.past;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real servers end in each way, and their story is read before and after the restart. */
@Tag("end-to-end")
class StoryTest {
    @TempDir
    Path folder;

    private Shell user;

    @BeforeEach
    void logIn() {
        user = new Shell(folder.resolve("home"));
    }

    @Test
    void aKilledNodeIsReadWithNoServerRunningAndAgainAfterItsRestart() throws IOException {
        try (TestTomcat shop = LeakyShop.server(user).start()) {
            user.ok("wait");
            user.ok("log set shop.Till debug");
            Stream.of("fail", "fail", "slow?millis=600", "deadlock").forEach(path -> shop.get("/shop/" + path));
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    user.ok("health --since 1h --threads").out())
                            .contains("DEADLOCK"));
            await().untilAsserted(() -> assertThat(Folders.read(shop.base().resolve("catbell/record/open.rows")))
                    .contains("/shop/slow", "till is locked"));
            shop.kill();

            assertThat(kinds()).containsExactly("started", "ready", "change", "finding", "died");
            Shell.Run story = user.ok("health --since 1h --threads --node shop");
            assertThat(story.err()).contains("It is not running");
            assertThat(story.out())
                    .contains(
                            "log shop.Till to DEBUG",
                            "before a trouble",
                            "ended without stopping. Nothing that it left tells why",
                            "stock waits for prices");
            assertThat(Path.of(story.out().replaceFirst("(?s).*Its log is ", "").strip()))
                    .content()
                    .contains("Server startup in");
            assertThat(user.ok("exceptions --json --node shop till").column("count"))
                    .containsExactly("2");
            assertThat(user.ok("changes --history --node shop").out()).contains("shop.Till");
            assertThat(user.ok("requests --since 1h").out()).contains("GET /shop/slow");
            user.ok("report --node shop -o", folder.resolve("dead.zip"));
            try (ZipFile report = new ZipFile(folder.resolve("dead.zip").toFile())) {
                assertThat(report.getInputStream(report.getEntry("shop/exceptions.txt")))
                        .asString(UTF_8)
                        .contains("shop.Leaky.doGet");
                assertThat(report.getInputStream(report.getEntry("shop/story.txt")))
                        .asString(UTF_8)
                        .contains("ended without stopping");
            }
            try (Stream<Path> files = Files.list(shop.base().resolve("catbell/record"))) {
                assertThat(files).isNotEmpty().allSatisfy(file -> {
                    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                            .isEqualTo("rw-------");
                    assertThat(file).content().doesNotContain("hunter2");
                });
            }

            shop.start().get("/shop/fail");
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(kinds()).endsWith("finding", "died", "started", "ready"));
            assertThat(user.ok("exceptions --json --since 1h till").column("count"))
                    .containsExactly("3");
            assertThat(user.ok("exceptions --json till").column("count")).containsExactly("1");
            assertThat(user.ok("requests --since 1h").out()).contains("GET /shop/slow");
            assertThat(user.ok("health").out()).contains("No finding", "Its last run ended without stopping");

            shop.stop();
            assertThat(kinds()).endsWith("died", "started", "ready", "stopped");
            assertThat(user.ok("exceptions --json --since 1h till").column("count"))
                    .containsExactly("3");
            shop.start();
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(kinds()).endsWith("ready", "stopped", "started", "ready"));
            assertThat(user.ok("health --since 1h").out())
                    .containsOnlyOnce("ended without stopping")
                    .containsOnlyOnce("It stopped in good order");
        }
    }

    @Test
    void aJvmThatEndsItselfForLackOfMemoryHasThatAsItsCause() {
        try (TestTomcat shop = LeakyShop.server(user)
                .jvmOptions("-Xmx96m", "-XX:+ExitOnOutOfMemoryError")
                .start()) {
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(kinds()).contains("ready"));
            assertThatThrownBy(() -> shop.get("/shop/export")).isInstanceOf(RuntimeException.class);
            shop.awaitExit();

            assertThat(user.ok("health --since 1h").out())
                    .contains("The JVM ended itself after java.lang.OutOfMemoryError: Java heap space");

            shop.start();
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(kinds()).endsWith("died", "started", "ready"));
            assertThat(user.ok("health --since 1h").out())
                    .containsOnlyOnce("The JVM ended itself after java.lang.OutOfMemoryError");

            assertThatThrownBy(() -> shop.get("/shop/export")).isInstanceOf(RuntimeException.class);
            shop.awaitExit();
            shop.edit("logs/catalina.out", output -> "");
            assertThat(user.ok("health --since 1h").out()).contains("unless a later start has overwritten it");
        }
    }

    @Test
    @Tag("matrix")
    void aCrashIsToldFromItsFileAndAnOutOfMemoryErrorWithItsLine() throws IOException, InterruptedException {
        try (TestTomcat shop = LeakyShop.server(user)
                .jvmOptions("-Xmx96m", "-XX:-CreateCoredumpOnCrash", "-XX:ErrorFile=" + folder.resolve("crash-%p.log"))
                .start()) {
            assertThatThrownBy(() -> shop.get("/shop/export")).isInstanceOf(RuntimeException.class);
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(user.ok("health --since 1h").out())
                            .contains("It ran out of memory", "shop.Leaky.export(Leaky.java:"));
            new ProcessBuilder("sh", "-c", "kill -SEGV " + shop.process().pid())
                    .start()
                    .waitFor();
            shop.awaitExit();

            assertThat(user.ok("health --since 1h").out())
                    .contains("The JVM crashed (SIGSEGV), and wrote " + folder.resolve("crash-"));
            shop.start();
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(kinds()).endsWith("died", "started", "ready"));
            assertThat(user.ok("health --since 1h").out()).contains("The JVM crashed (SIGSEGV)");
        }
    }

    @Test
    @Tag("matrix")
    void aFrozenNodeIsReadFromTheDiskAndIsNotCalledDead() {
        try (TestTomcat shop = LeakyShop.server(user).start()) {
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(kinds()).contains("ready"));
            shop.freeze();

            Shell.Run story = user.run("health --since 1h --timeout 2s");
            assertThat(story.all())
                    .contains("It gives no answer", "It was ready")
                    .doesNotContain("ended without stopping");
        }
    }

    @Test
    @Tag("matrix")
    void withRecordingOffNothingIsKept() {
        try (TestTomcat shop =
                LeakyShop.server(user).attribute("recording", "false").start()) {
            user.ok("wait");
            assertThat(user.run("health --since 1h").err()).contains("Recording is off");
            shop.stop();
            assertThat(shop.base().resolve("catbell/record")).doesNotExist();
        }
    }

    private List<String> kinds() {
        return user.run("health --since 1h --json").column("kind");
    }
}
