package dev.catbell.acceptance.restart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.mcp.Assistant;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.MavenLibraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code build --restart} on Spring Boot. */
@Tag("matrix")
@EnabledOnOs(OS.LINUX)
class BootRestartTest {
    private static final Map<String, String> EURO = Map.of("CURRENCY", "EUR-only-in-the-servers-environment");
    private static final String PRICE = EURO.get("CURRENCY");

    @TempDir
    Path folder;

    private EditedShop shop;

    @BeforeEach
    void open() throws IOException {
        shop = new EditedShop(folder);
    }

    @AfterEach
    void close() {
        shop.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"target/shop.jar", "build/libs/shop.jar"})
    void aJarIsStoppedJustBeforeItIsPacked_andStartedAsBefore(String jar) throws Exception {
        boolean maven = jar.startsWith("target");
        Process first = start(maven ? shop.mavenBoot() : shop.gradleBoot(), shop.agent(), "-jar", jar);

        shop.edit(EditedShop.BROKEN).restart().assertFailed("PriceService.java", "shop was not stopped");
        assertThat(shop.price()).isEqualTo("1" + PRICE);

        String text = shop.edit("2").restart().assertLive("shop was restarted").text();
        assertThat(shop.price()).isEqualTo("2" + PRICE);
        assertThat(first.isAlive()).isFalse();
        assertThat(text)
                .containsSubsequence(
                        maven ? "Compiling" : "compileJava",
                        "Stopping shop, because",
                        "Built my shop",
                        "Its output goes to");
        assertThat(Folders.read(folder.resolve("console")))
                .contains("Graceful shutdown complete")
                .doesNotContain("NoClassDefFound");
        try (Stream<Path> stored = Files.walk(shop.user().home())) {
            assertThat(stored.filter(Files::isRegularFile).map(Folders::read))
                    .noneMatch(content -> content.contains(PRICE));
        }
        if (!maven) {
            long second = shop.pid();
            assertThat(shop.restart().text()).contains("Nothing that shop runs has changed");
            assertThat(shop.pid()).isEqualTo(second);
        }
        assertThat(shop.user().run("reload /").out()).contains("cannot be reloaded");

        shop.edit(EditedShop.FAILING).restart().assertFailed("no price list", "is down", "-jar " + jar);
        assertThat(shop.price()).isEqualTo("down");
    }

    @Test
    void aPlainBuildSaysWhatItOverwrites_andACleanThatComesBeforeAnErrorLeavesTheServerDown() throws Exception {
        start(shop.mavenBoot(), shop.agent(), "-jar", "target/shop.jar");

        assertThat(shop.edit("2").user().ok("build --no-notice", shop.root()).err())
                .contains("may overwrite target/shop.jar, which shop is running");
        assertThat(shop.user().ok("nodes").out())
                .contains("overwritten while it runs", "runs older code: PriceService changed. Restart it.")
                .doesNotContain("Ready in");
        assertThat(shop.user().ok("wait").err()).contains("overwritten while it runs");
        await().atMost(Shell.PATIENCE)
                .until(() -> shop.user().run("health").out().contains("shop.jar was replaced"));

        shop.edit(EditedShop.BROKEN)
                .restart("--target", "clean", "--target", "package")
                .assertFailed("shop is down");
        assertThat(shop.user().run("nodes").all()).doesNotContain("DEAD");
        assertThat(shop.price()).isEqualTo("down");
    }

    @Test
    void theCommandsServerOutlivesIt_andOneThatWasAttachedToKeepsTheListener() throws Exception {
        shop.mavenBoot().user().ok("build --no-notice", shop.root());
        Process first = shop.launch(EURO, shop.java("-jar", "target/shop.jar"));
        await().atMost(Shell.PATIENCE).until(() -> shop.price().startsWith("1"));
        assertThat(shop.edit("2").restart().text())
                .contains("catbell attach " + first.pid())
                .doesNotContain("Compiling");
        assertThat(shop.user().ok("build --dry-run", shop.root()).err())
                .contains("which process " + first.pid() + " is running");
        shop.user().ok("attach --name till", first.pid());

        Process command = shop.user().launch(folder.resolve("command"), "build --restart", shop.root());

        assertThat(command.waitFor())
                .as(Folders.read(folder.resolve("command")))
                .isZero();
        assertThat(shop.price()).isEqualTo("2" + PRICE);
        assertThat(shop.user().ok("nodes --json").column("name")).containsExactly("till");
        String[] stat = Folders.read(Path.of("/proc/" + shop.pid() + "/stat")).split(" ", -1);
        assertThat(stat[5]).as("its session").isEqualTo(stat[0]);
    }

    @Test
    void anIdesServerIsNotEnded_andTheProjectsOwnCommandOverridesThat() throws Exception {
        Process first =
                start(shop.mavenBoot(), shop.agent(), "-Dspring.boot.project.name=shop", "-jar", "target/shop.jar");

        shop.edit("2").restart().assertFailed("may overwrite", "started by an IDE. Press Rerun");
        assertThat(first.isAlive()).isTrue();

        shop.write("catbell.json", "{\"restart\": \"echo no licence; exit 3\"}");
        shop.restart().assertFailed("exit code 3", "no licence");

        String line = shop.java(shop.agent(), "-jar", "target/shop.jar").stream()
                .collect(Collectors.joining("' '", "exec '", "'"));
        shop.write("catbell.json", "{\"restart\": \"kill -9 " + first.pid() + "; " + line + "\"}");
        shop.restart().assertLive("shop was restarted");
        assertThat(shop.price()).isEqualTo("2");
    }

    @Test
    void devToolsIsWaitedFor_andAStaticFileOrAnUncachedTemplateNeedsNothing() throws Exception {
        shop.mavenBoot().write("src/main/resources/templates/page.html", "<p>one</p>");
        shop.write("src/main/resources/static/shop.css", "red");
        String classPath = Stream.concat(
                        Stream.of(Path.of("target/classes")),
                        MavenLibraries.resolve(Stream.of("starter-web", "starter-thymeleaf", "devtools")
                                        .map(module -> "org.springframework.boot:spring-boot-" + module + ":3.5.16")
                                        .toArray(String[]::new))
                                .stream())
                .map(Path::toString)
                .collect(Collectors.joining(":"));
        shop.write("catbell.json", "{\"targets\": [\"compile\"]}");
        Process first = start(
                shop,
                shop.agent(),
                "-Dspring.devtools.livereload.enabled=false",
                "-cp",
                classPath,
                "shop.PriceService");

        shop.write("src/main/resources/templates/page.html", "<p>two</p>");
        shop.write("src/main/resources/static/shop.css", "green");
        shop.restart().assertLive("from the disk");
        assertThat(shop.get("/shop.css")).isEqualTo("green");

        assertThat(shop.edit("2").restart().status()).isZero();
        assertThat(shop.price()).isEqualTo("2" + PRICE);
        assertThat(shop.user().ok("startup").out()).startsWith("Restart by DevTools");

        EditedShop.Restarted failed = shop.edit(EditedShop.FAILING).restart();
        assertThat(failed.status()).as(failed.text()).isOne();
        assertThat(failed.text()).contains("no price list");

        EditedShop.Restarted mended = shop.edit("3").restart();
        assertThat(mended.status()).as(mended.text()).isZero();
        assertThat(shop.price()).isEqualTo("3" + PRICE);
        assertThat(shop.pid()).isEqualTo(first.pid());
    }

    @Test
    void aFrontEndThatTheJarServesFromTheDiskRestartsNothing() throws Exception {
        shop.mavenBoot()
                .write("web/package.json", "{\"scripts\": {\"build\": \"mkdir -p dist && cp src/shop.css dist/\"}}");
        shop.write("web/src/shop.css", "red");
        Process first = start(
                shop,
                shop.agent(),
                "-jar",
                "target/shop.jar",
                "--spring.web.resources.static-locations=file:web/dist/");

        shop.write("web/src/shop.css", "green");
        shop.restart().assertLive("from the disk");
        assertThat(shop.get("/shop.css")).isEqualTo("green");
        assertThat(first.isAlive()).isTrue();

        shop.write("web/src/shop.css", "blue");
        shop.edit("2").restart().assertLive("shop was restarted");
        assertThat(List.of(shop.price(), shop.get("/shop.css"))).containsExactly("2" + PRICE, "blue");
    }

    @Test
    void anAssistantMakesAnEditLive_readsWhatFailed_andStartsWhatItLeftDown() throws Exception {
        start(shop.mavenBoot(), shop.agent(), "-jar", "target/shop.jar");
        try (Assistant assistant = new Assistant(
                shop.user(), "--allow-writes", "--project", shop.root().toString())) {
            shop.edit(EditedShop.FAILING);
            Assistant.Answer failed = assistant.call("build", "'restart': true, 'seconds': 300");
            assertThat(failed.failed()).isTrue();
            assertThat(failed.text()).contains("no price list", "PriceService.fail");

            shop.edit("2");
            assertThat(assistant
                            .ok("build", "'restart': true, 'seconds': 300")
                            .path("live")
                            .asBoolean())
                    .isTrue();
            assertThat(assistant.ok("nodes", "").at("/nodes/0/code/0/current").asBoolean())
                    .isTrue();
        }
        assertThat(shop.price()).isEqualTo("2" + PRICE);
    }

    private static Process start(EditedShop shop, String... line) throws IOException {
        shop.user().ok("build --no-notice", shop.root());
        Process server = shop.launch(EURO, shop.java(line));
        shop.awaitStart();
        return server;
    }
}
