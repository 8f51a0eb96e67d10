package dev.catbell.acceptance.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.SourceWebapp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each answer about a config value, held against what a Spring Boot application really works with. */
@Tag("matrix")
class ConfigUseTest {
    private static final String THREADS = "server.tomcat.threads.max";
    private static final String POOL = "spring.datasource.hikari.maximum-pool-size";
    private static final String AS_WRITTEN = "20 [a, b, c] 3 false";

    @TempDir
    Path folder;

    private Shell user;

    @BeforeEach
    void logIn() {
        user = new Shell(folder.resolve("home"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.7.18", "3.5.16", "4.2.0"})
    void everyAnswerIsTrueBeforeAndAfterARestart(String version) throws Exception {
        BootShop application = new BootShop(
                folder.resolve("app"),
                version,
                false,
                new SourceWebapp().folder(Path.of("src/test/resources/apps/boot-config")),
                // Without Spring Boot's list of versions, HikariCP 4 would bring an SLF4J that its Logback cannot
                // serve.
                MavenLibraries.resolve(
                        "com.h2database:h2:2.3.232",
                        "org.slf4j:slf4j-api:" + (version.startsWith("2.") ? "1.7.36" : "2.0.17")),
                "starter-jdbc");
        String[] options = {JvmProbe.AGENT, "-DTILL_REGION=us", "--till.base-retries=3"};
        try (BootShop.Run shop = application.startOnClassPath(user, options).awaitConsole("Catbell: shop is ready")) {
            user.ok("wait");
            assertFileIsReadAsBootReadsIt(application.classes().resolve("config/application.properties"));
            assertMisfitsAreRefused();
            assertRunningPartsFollow(shop);
            assertSpellingsAndListsHold(shop);

            assertThat(user.ok("config set till.page-size 50 --keep").out())
                    .contains("not in effect", "Needs a restart: till (@ConfigurationProperties)");
            assertThat(user.ok("config set till.base-retries 4 --keep").out()).contains("tills (@Value)");
            assertThat(user.ok("config set till.lottery true --keep").out()).contains("@ConditionalOnProperty");
            assertThat(use("till.hosts[1] x --keep")).isEqualTo("needs-restart");
            assertThat(use("server.compression.enabled true --keep")).isEqualTo("needs-restart");
            assertThat(use("logging.pattern.console KEPT>%m%n --keep")).isEqualTo("needs-restart");
            assertThat(user.ok("config set spring.profiles.active cloud --keep").out())
                    .contains("would come too late");
            use(THREADS + " 37 --keep");
            use(POOL + " 1 --keep");
            use("logging.level.shop.Tills debug --keep");
            assertThat(shop.body("/till")).isEqualTo(AS_WRITTEN);
        }
        try (BootShop.Run shop = application.startOnClassPath(user, options).awaitConsole("Catbell: shop is ready")) {
            user.ok("wait");
            assertThat(shop.body("/till")).isEqualTo("50 [a, x, c] 4 true");
            assertThat(shop.body("/threads")).isEqualTo("37");
            assertThat(shop.console()).contains("KEPT>Starting Main");
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(uses())
                            .hasSize(10)
                            .allSatisfy((key, use) -> assertThat(use)
                                    .as(key)
                                    .isEqualTo(key.startsWith("spring.profiles") ? "not-in-effect" : "in-effect")));

            assertThat(user.ok("undo --all").out()).contains("its value stays in till (@ConfigurationProperties)");
            assertThat(shop.body("/threads")).isEqualTo("20");
            assertThat(shop.body("/setting?key=till.page-size")).isEqualTo("20");
            use("spring.datasource.hikari.connection-timeout 500");
            assertThat(shop.body("/connections")).isEqualTo("2");
            shop.body("/log?logger=shop.Tills&m=too-fine");
            assertThat(shop.console()).doesNotContain("too-fine");
            assertThat(use("till.page-size 50")).isEqualTo("in-effect");

            assertThat(use("till.page-size 60")).isEqualTo("needs-restart");
            assertThat(shop.body("/rebind")).isEqualTo("60");
            await().atMost(Shell.PATIENCE)
                    .until(() -> user.ok("changes --json").json().stream()
                            .anyMatch(change -> change.path("value").asText().equals("60")
                                    && change.at("/nodes/0/use").asText().equals("in-effect")));
        }
    }

    @Test
    void aStartThatAKeptValueEndsBeforeTomcatNamesIt() throws Exception {
        BootShop application = new BootShop(folder.resolve("app"), "3.5.16", false);
        try (BootShop.Run unused =
                application.startOnClassPath(user, JvmProbe.AGENT).awaitConsole("Catbell: shop is ready")) {
            user.ok("wait");
            user.ok("config set spring.autoconfigure.exclude java.lang.String --keep");
        }
        try (BootShop.Run shop = application.startOnClassPath(user, JvmProbe.AGENT)) {
            await().atMost(Shell.PATIENCE).until(() -> !shop.process().isAlive());
            assertThat(user.run("wait").all())
                    .contains("spring.autoconfigure.exclude=java.lang.String", "catbell undo");
        }
    }

    @Test
    void webFluxAndAParentContextAreReadAndTheirConstraintsHold() throws Exception {
        SourceWebapp sources = new SourceWebapp().folder(Path.of("src/test/resources/apps/boot-parent"));
        BootShop application = new BootShop(
                folder.resolve("app"), "3.5.16", false, sources, List.of(), "starter-webflux", "starter-validation");
        Files.writeString(
                application.classes().resolve("META-INF/spring.factories"),
                "org.springframework.context.ApplicationContextInitializer=core.Parent");
        try (BootShop.Run shop = application
                .startOnClassPath(user, "--spring.main.web-application-type=reactive")
                .awaitConsole("The runner is done")) {
            user.ok("attach", shop.pid());
            assertThat(user.ok("config get core.region").out().strip())
                    .isEqualTo(shop.body("/region"))
                    .isEqualTo("north");
            assertThat(user.ok("config set core.region south --keep").out())
                    .contains("Needs a restart: region (@Value)", "would come too late");
            assertThat(shop.body("/region")).isEqualTo("north");

            user.ok("config set shop.page-size 50");
            assertThat(shop.body("/setting?key=shop.page-size")).isEqualTo("50");

            assertThat(user.run("config set rounds.stops 0").all()).contains("Not done", "finds it invalid");
            assertThat(user.run("config set rounds.stopps 2").all()).contains("Not done", "no such property");
            assertThat(user.run("config set shop.sweep nightly").all()).contains("Not done", "cron expression");
            assertThat(user.run("config set server.servlet.context-path shop").all())
                    .contains("Not done", "slash");
            assertThat(use("rounds.stops 2")).isEqualTo("needs-restart");
        }
    }

    private void assertFileIsReadAsBootReadsIt(Path file) throws IOException {
        assertThat(user.ok("config diff", file).all()).contains("The nodes agree", "the profile cloud was left out");
        Path yaml = Files.writeString(folder.resolve("application.yml"), """
                till:
                  pageSize: 21
                  hosts: [a, b, c]
                  zone: ${NO_ZONE:${TILL_REGION:eu}-1}
                  colour: red
                ---
                spring.config.activate.on-profile: blue
                till.colour: blue
                """);
        assertThat(user.ok("config diff --json", yaml).column("key")).containsOnly("till.page-size");
        assertThat(user.ok("config list till").out()).contains("86400").doesNotContain("Tr0ub4dor");
    }

    private void assertMisfitsAreRefused() {
        Map.of(
                        "till.page-size 2O",
                        "type int",
                        "TILL_MODE quick",
                        "one of FAST, SAFE",
                        "till.waits.card soon",
                        "type Duration",
                        "till.base-retries three",
                        "tills (@Value)",
                        "till.retries ${nowhere}",
                        "nothing defines",
                        "till.hosts[4] e",
                        "no item [3]",
                        "logging.level.shop loud",
                        "TRACE, DEBUG",
                        "server.port 70000",
                        "65535",
                        "spring.main.banner-mode loud",
                        "CONSOLE",
                        POOL + " 0",
                        "from 1")
                .forEach((change, reason) -> {
                    Shell.Run refused = user.run("config set " + change + " --keep");
                    assertThat(refused.status()).as(refused.all()).isNotZero();
                    assertThat(refused.all()).contains(reason);
                });
        assertThat(uses()).isEmpty();
    }

    private void assertRunningPartsFollow(BootShop.Run shop) {
        // Fewer than Tomcat's ten spare threads.
        assertThat(use(THREADS + " 5")).isEqualTo("in-effect");
        assertThat(use("spring.datasource.hikari.connection-timeout 500")).isEqualTo("in-effect");
        assertThat(shop.body("/connections")).isEqualTo("2");
        assertThat(use(POOL + " 4")).isEqualTo("in-effect");
        assertThat(use("logging.level.sales debug")).isEqualTo("in-effect");
        assertThat(shop.body("/threads")).isEqualTo("5");
        assertThat(shop.body("/connections")).isEqualTo("4");
        assertThat(shop.logsDebug("shop.Carts")).isTrue();

        user.ok("log set shop.Carts warn");
        await().atMost(Shell.PATIENCE).until(() -> uses().get("logging.level.sales"), "not-in-effect"::equals);

        user.ok("undo --all");
        assertThat(shop.body("/threads")).isEqualTo("20");
        assertThat(shop.logsDebug("shop.Orders")).isFalse();
        use("spring.datasource.hikari.connection-timeout 500");
        assertThat(shop.body("/connections")).isEqualTo("2");
        user.ok("undo --all");
    }

    private void assertSpellingsAndListsHold(BootShop.Run shop) {
        assertThat(use("till.max-items 52")).isEqualTo("cannot-tell");
        user.ok("config list");
        assertThat(uses()).containsExactly(Map.entry("till.maxItems", "cannot-tell"));
        assertThat(shop.body("/setting?key=till.maxItems")).isEqualTo("52");
        await().atMost(Shell.PATIENCE).until(() -> user.ok("changes").out().contains("shop.Shop has read it"));
        use("TILL_MAXITEMS 53");
        assertThat(shop.body("/setting?key=till.max-items")).isEqualTo("53");

        use("till.hosts[1] x");
        use("till.hosts[3] d");
        use("till.tags[1] blue");
        assertThat(shop.body("/list?key=till.hosts")).isEqualTo("a,x,c,d");
        assertThat(shop.body("/list?key=till.tags")).isEqualTo("red,blue");
        use("till.hosts y,z");
        assertThat(shop.body("/list?key=till.hosts")).isEqualTo("y,z");

        user.ok("undo --all");
        assertThat(shop.body("/list?key=till.hosts")).isEqualTo("a,b,c");
        assertThat(shop.body("/setting?key=till.max-items")).isEqualTo("20");
    }

    /** Sets a value, and gives the answer's verdict. */
    private String use(String change) {
        return user.ok("config set " + change + " --json").column("use").get(0);
    }

    private Map<String, String> uses() {
        return user.ok("changes --json").json().stream()
                .filter(change -> change.path("kind").asText().equals("config"))
                .collect(Collectors.toMap(
                        change -> change.path("key").asText(),
                        change -> change.at("/nodes/0/use").asText()));
    }
}
