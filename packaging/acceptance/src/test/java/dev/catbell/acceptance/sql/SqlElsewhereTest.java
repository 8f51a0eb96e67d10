package dev.catbell.acceptance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.Traffic;
import dev.catbell.acceptance.attach.BootShop;
import dev.catbell.acceptance.exec.Programs;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Jdks;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On database servers, on another Java, beside another agent, and however the listener came in. */
@Tag("matrix")
class SqlElsewhereTest {
    private static final String LISTENER = "-javaagent:" + Shell.APP.resolve("lib/share/catbell-listener.jar");
    private static final int ROUNDS = 20;

    private Shell user;

    @BeforeEach
    void logIn(@TempDir Path home) {
        user = new Shell(home);
    }

    @ParameterizedTest
    @CsvSource({"17, server.xml", "25, server.xml", "17, OpenTelemetry", "25, agent", "17, attach"})
    void countsEqualThoseOfFourDatabases(int java, String way) throws IOException {
        assumeTrue(Jdks.find(java).isPresent(), "There is no Java " + java);
        TomcatBuilder server = SqlLedger.server(user).jdk(Jdks.find(java).orElseThrow());
        switch (way) {
            case "agent" -> server.jvmOptions(LISTENER, "-XX:-EnableDynamicAgentLoading");
            case "attach" -> {}
            case "OpenTelemetry" ->
                server.listener("shop")
                        .jvmOptions(
                                "-javaagent:"
                                        + MavenLibraries.file(
                                                "io.opentelemetry.javaagent:opentelemetry-javaagent:2.34.0"),
                                "-Dotel.traces.exporter=none",
                                "-Dotel.metrics.exporter=none",
                                "-Dotel.logs.exporter=none");
            default -> server.listener("shop");
        }
        try (DatabaseServers databases = new DatabaseServers();
                SqlLedger shop = new SqlLedger(server.start(), user)) {
            user.ok(way.equals("attach") ? "attach " + shop.tomcat().process().pid() : "wait");

            databases.urls().forEach(shop::assertCountsEqualTheDatabases);
            shop.assertCountsEqualTheDatabases(SqlLedger.H2);
            shop.assertCountsEqualTheDatabases(SqlLedger.HSQLDB);
        }
    }

    @Test
    void aJvmThatForbidsItIsLeftAloneAndTheOptionIsNamed() {
        try (SqlLedger shop = new SqlLedger(
                SqlLedger.server(user)
                        .listener("shop")
                        .jvmOptions("-XX:-EnableDynamicAgentLoading")
                        .start(),
                user)) {
            user.ok("wait");

            Shell.Run refused = user.run("sql record");

            assertThat(refused.status()).isOne();
            assertThat(refused.all()).contains("-XX:+EnableDynamicAgentLoading");
            assertThat(user.ok("changes --json").json()).isEmpty();
            shop.get("work", SqlLedger.H2, "hikari");
        }
    }

    @Test
    void afterManyRoundsAndARedeployNoRequestHasFailedAndTheOldLoaderIsGone() throws Exception {
        try (DatabaseServers databases = new DatabaseServers();
                SqlLedger shop = new SqlLedger(
                        SqlLedger.server(user)
                                .listener("shop")
                                .jvmOptions("-XX:SoftRefLRUPolicyMSPerMB=0")
                                .start(),
                        user)) {
            user.ok("wait");
            String url = databases.urls().get(0);
            shop.get("work", url, "hikari");
            Path classes = shop.tomcat().base().resolve("redefined.log");
            Programs jcmd = new Programs(Map.of());
            String command = Path.of(System.getProperty("java.home"), "bin/jcmd") + " "
                    + shop.tomcat().process().pid();
            jcmd.ok(command + " VM.log what=redefine+class+load=info output=" + classes);
            try (Traffic traffic = new Traffic(shop.uri("work", url, "hikari"))) {
                for (int round = 0; round < ROUNDS; round++) {
                    user.ok("sql record");
                    traffic.awaitMore();
                    if (round == ROUNDS / 2) {
                        shop.tomcat().manage("shop", "reload");
                        // The new loader's driver loads while the recording runs.
                        long before = shop.count("select nextval.*");
                        traffic.awaitMore();
                        assertThat(shop.count("select nextval.*")).isGreaterThan(before);
                    }
                    user.ok("undo --all");
                }
                long recorded = shop.count(".*");
                traffic.awaitMore();
                assertThat(shop.count(".*")).isEqualTo(recorded);
            }

            // Each round rewrites the class and gives it back, except that the new loader's is rewritten as it loads.
            assertThat(Folders.read(classes)
                            .lines()
                            .filter(line -> line.contains("name=org.postgresql.jdbc.PgStatement,")))
                    .hasSizeGreaterThanOrEqualTo(2 * ROUNDS);
            await().atMost(Shell.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .untilAsserted(() -> assertThat(jcmd.ok(command + " GC.class_histogram"))
                            .containsPattern(" 1 +\\d+ +\\S+\\.ParallelWebappClassLoader"));
        }
    }

    @Test
    void theBeanInASpringBootJarRecordsToo(@TempDir Path folder) throws IOException {
        SourceWebapp orders = new SourceWebapp().file("Orders.java", """
                package shop;
                @org.springframework.web.bind.annotation.RestController class Orders {
                    @org.springframework.beans.factory.annotation.Autowired org.springframework.jdbc.core.JdbcTemplate sql;
                    @org.springframework.web.bind.annotation.GetMapping("/bills/{id}") int order() { return sql.queryForObject("select 42", int.class); }
                }
                """);
        BootShop boot = new BootShop(
                folder, "3.5.16", true, orders, MavenLibraries.resolve("com.h2database:h2:2.3.232"), "starter-jdbc");
        try (BootShop.Run shop = boot.startJar(user).awaitConsole("The runner is done")) {
            user.ok("wait");
            user.ok("sql record");

            assertThat(shop.body("/bills/7")).isEqualTo("42");

            await().untilAsserted(() -> assertThat(user.ok("sql").out())
                    .containsPattern("Orders.order:4 +select \\?")
                    .containsPattern("GET /bills/\\{id} +1 +1 "));
        }
    }
}
