package dev.catbell.acceptance.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Folders;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Spring Boot application under the agent, from the first step of its start to the last request of its shutdown. */
@Tag("matrix")
class BootLifeTest {
    private static final String BOOT_3 = "3.5.16";
    private static final long PLANTED_MILLIS = 1000;

    @TempDir
    Path folder;

    private Shell user;
    private BootShop application;

    @BeforeEach
    void logIn() {
        user = new Shell(folder.resolve("home"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.7.18", BOOT_3, "4.2.0"})
    void failsEarlyThenStartsSlowlyThenDrainsThenFailsUnderAKeptChange(String version) throws Exception {
        application = new BootShop(folder.resolve("app"), version, false);

        assertThat(failureOf("--life=sealed")).contains("IllegalStateException: the vault refuses ********");
        assertThat(user.run("startup").out()).contains("at shop.Vault.onApplicationEvent");
        assertThat(user.run("wait --traces --timeout 1s").err())
                .contains("at shop.Vault")
                .doesNotContain("MARK");
        assertThat(user.run("nodes").all()).contains("The last start of shop failed");

        try (BootShop.Run shop =
                application.startJar(user, JvmProbe.AGENT, "--life=slow", "--server.shutdown=graceful")) {
            shop.awaitConsole("Catbell: shop is ready");
            assertThat(user.ok("wait").all()).doesNotContain("vault");
            assertProfile();
            user.ok("config set fail runner --keep");
            assertDrains(shop);
        }

        assertThat(failureOf())
                .contains("no database for the runner", "kept change: config fail=runner", "catbell undo");
    }

    @Test
    void eachWayOfGivingUpLeavesItsCause() throws Exception {
        application = new BootShop(folder.resolve("app"), BOOT_3, false);

        assertThat(failureOf("-Dparent=true", "--life=sealed")).contains("the vault refuses");
        assertThat(failureOf("--life=vault-exits")).contains("shop.Vault.onApplicationEvent called System.exit");
        assertThat(failureOf("--life=exits")).contains("shop.Life", "called System.exit");
        assertThat(failureOf("-Dparent=true", "--life=late"))
                .contains("the registry is full")
                .doesNotContain("harmless");
        assertThat(failureOf("--life=hidden"))
                .contains("no dialect", "bean 'dialect'", "it logged SQLException: db-1 refuses ********");
        assertThat(failureOf("--server.tomcat.threads.max=many")).contains("'server.tomcat.threads.max'", "\"many\"");
    }

    @Test
    void drainsEvenWhileARunnerIsAtWork() throws Exception {
        application = new BootShop(folder.resolve("app"), BOOT_3, false);
        try (BootShop.Run shop = application.startOnClassPath(user, JvmProbe.AGENT, "--life=plain", "--gate=never")) {
            shop.awaitConsole("The runner has begun");
            await().atMost(Shell.PATIENCE).until(() -> user.run("nodes").status() == 0);
            assertDrains(shop);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.7.18", BOOT_3})
    void aDevToolsRestartThatFailsBeforeTomcatLeavesItsCause(String version) throws Exception {
        application = new BootShop(folder.resolve("app"), version, false, "devtools");
        try (BootShop.Run shop =
                application.startOnClassPath(user, JvmProbe.AGENT).awaitConsole("Catbell: shop is ready")) {
            assertThat(user.ok("startup").out()).contains("Environment");

            Folders.write(folder.resolve("app/sealed"), "");
            Folders.write(application.classes().resolve("edit.txt"), "");

            shop.awaitConsole("Application run failed");
            assertThat(user.run("startup").out()).contains("the vault refuses");
        }
    }

    /** What a {@code wait} says that begins only when the process has ended. */
    private String failureOf(String... options) throws Exception {
        String[] all =
                Stream.concat(Stream.of(JvmProbe.AGENT), Stream.of(options)).toArray(String[]::new);
        try (BootShop.Run shop = application.startOnClassPath(user, all)) {
            await().atMost(Shell.PATIENCE).until(() -> !shop.process().isAlive());
            Shell.Run wait = user.run("wait --node shop --timeout 1s");
            assertThat(wait.status()).as(shop.console()).isOne();
            assertThat(user.run("startup --json").column("failed"))
                    .as(shop.console())
                    .containsExactly("true");
            assertThat(wait.all()).doesNotContain("MARK");
            assertThat(shop.console()).doesNotContain("Catbell: Could not");
            return wait.err();
        }
    }

    private void assertProfile() {
        JsonNode profile = user.ok("startup --json").json().get(0);
        Map<String, Long> phases = millisBy("name", profile.path("timeline"));
        assertThat(phases.keySet())
                .containsSubsequence("JVM", "Environment", "Context", "Tomcat", "Beans", "Connectors", "Runners");
        assertThat(Stream.of("Environment", "Beans", "Runners").map(phases::get))
                .allMatch(millis -> millis >= PLANTED_MILLIS);
        assertThat(phases.values().stream().mapToLong(Long::longValue).sum())
                .isEqualTo(profile.path("millis").asLong());

        Map<String, Long> causes = millisBy("method", profile.path("causes"));
        assertThat(causes).containsKeys("shop.Vault.onApplicationEvent", "shop.Life.warmUp", "Bean searchIndex");
        assertThat(causes.get("Bean searchIndex")).isGreaterThan(causes.getOrDefault("Bean search", 0L));
        assertThat(user.ok("nodes --json")
                        .json()
                        .get(0)
                        .at("/webapps/0/startupMillis")
                        .asLong())
                .isGreaterThan(2 * PLANTED_MILLIS);
    }

    private void assertDrains(BootShop.Run shop) throws Exception {
        FutureTask<String> export = new FutureTask<>(() -> shop.body("/long-export"));
        new Thread(export).start();
        await().atMost(Shell.PATIENCE).until(() -> user.ok("requests").out().contains("/long-export"));

        shop.process().destroy();
        shop.awaitConsole("Commencing graceful shutdown");

        assertThat(user.ok("nodes").out()).contains("STOPPING", "It waits for 1 request: GET /long-export");
        Folders.write(folder.resolve("app/exported"), "");
        assertThat(export.get()).isEqualTo("done");
        shop.process().waitFor();
        assertThat(user.run("nodes --json").column("state")).isEmpty();
    }

    private static Map<String, Long> millisBy(String key, JsonNode rows) {
        Map<String, Long> millis = new LinkedHashMap<>();
        rows.forEach(
                row -> millis.merge(row.path(key).asText(), row.path("millis").asLong(), Long::sum));
        return millis;
    }
}
