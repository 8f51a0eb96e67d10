package dev.catbell.acceptance.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Logs;
import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.released.JsonKeys;
import dev.catbell.acceptance.released.Snapshot;
import dev.catbell.acceptance.released.ToolSurface;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class McpTest {
    private static final String SECRET = "pl4nted-s3cret";
    private static final List<String> READING = List.of(
            "nodes",
            "wait",
            "startup",
            "health",
            "slowest_requests",
            "sql",
            "memory",
            "threads",
            "exceptions",
            "logs",
            "loggers",
            "config",
            "endpoints",
            "changes");

    @TempDir
    static Path project;

    private static TestTomcat node;
    private static Shell user;
    private static Assistant writer;

    @BeforeAll
    static void start() throws Exception {
        SourceWebapp failing = new SourceWebapp().file("Prices.java", """
                @jakarta.servlet.annotation.WebListener
                public class Prices implements jakarta.servlet.ServletContextListener {
                    public void contextInitialized(jakarta.servlet.ServletContextEvent event) {
                        throw new RuntimeException(new java.sql.SQLException(
                                "no such table in jdbc:h2:shop;password=" + System.getProperty("db.password")));
                    }
                }""");
        node = TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener("shop-1", "storefront")
                .remoteJmx()
                .jvmOptions("-Ddb.password=" + SECRET, "-Ddb.url=jdbc:mysql://shop:" + SECRET + "@db/shop")
                .webapp("app", TestWebapp.LOG4J)
                .webapp("shop", TestWebapp.SHOP)
                .webapp("prices", failing)
                .build()
                .launch();
        user = new Shell(node.catbellHome()).with("CATBELL_AUTHOR", "alice");
        user.ok("env add staging 127.0.0.1:" + node.jmxPort());
        writer = new Assistant(
                user, "--allow-writes", "--env", "local", "--env", "staging", "--project", project.toString());
        node.awaitStarted().announcement();
    }

    @AfterEach
    void noReplyHeldTheSecret() {
        user.ok("undo --all");
        assertThat(writer.heard()).doesNotContain(SECRET);
    }

    @AfterAll
    static void stop() throws IOException {
        try (TestTomcat running = node) {
            writer.close();
        }
    }

    @Test
    void withoutTheFlagItOnlyReadsAndSaysSo() throws Exception {
        try (Assistant reader = new Assistant(user)) {
            assertThat(reader.tools()).containsOnlyKeys(READING).allSatisfy((name, tool) -> {
                assertThat(tool.at("/annotations/readOnlyHint").asBoolean()).isTrue();
                assertThat(tool.path("description").asText()).endsWith("Read-only.");
            });
            assertThat(reader.instructions()).contains("--allow-writes");
            assertThat(reader.refused("set_log_level", "'logger': 'com.shop.cart', 'level': 'DEBUG'"))
                    .contains("Unknown tool");
            assertThat(Logs.debugs(node)).isFalse();
            assertThat(reader.refused("nodes", "'env': 'staging'")).contains("local");
            assertThat(reader.ok("nodes", "").at("/nodes/0/name").asText()).isEqualTo("shop-1");
        }
    }

    @Test
    void reloadsOnLocalNodesAlone() throws Exception {
        assertThat(writer.refused("reload", "'webapp': '/app', 'env': 'staging'"))
                .contains("only on local nodes");
        assertThat(node.console()).doesNotContain("Reloading Context");

        assertThat(writer.ok("reload", "'webapp': '/app'")
                        .at("/nodes/0/reloaded")
                        .asBoolean())
                .isTrue();

        assertThat(node.console()).contains("Reloading Context with name [/app] is completed");
        assertThat(writer.refused("reload", "'webapp': '/prices'")).contains("no such table");
    }

    @Test
    void readsWhyAStartFailed() throws Exception {
        JsonNode waited = writer.ok("wait", "");
        assertThat(waited.path("ready").asBoolean(true)).isFalse();
        for (JsonNode reply : List.of(waited, writer.ok("startup", ""))) {
            JsonNode failure = reply.at("/failures/0");
            assertThat(failure.path("webapp").asText()).isEqualTo("/prices");
            assertThat(failure.path("rootCause").asText()).contains("SQLException: no such table");
            assertThat(failure.path("trace").asText()).contains("Prices.contextInitialized");
        }
        Assistant.Answer absent = writer.call("wait", "'nodes': ['shop-9'], 'seconds': 1");
        assertThat(absent.text()).contains("Not ready after 1");
        assertThat(absent.progress()).contains("Waiting for a node to start");
    }

    @Test
    void setsALevelForALimitedTimeAndUndoesIt() throws Exception {
        String id = writer.ok("set_log_level", "'logger': 'com.shop.cart', 'level': 'DEBUG', 'groups': ['storefront']")
                .at("/ids/0")
                .asText();
        assertThat(Logs.debugs(node)).isTrue();
        assertThat(writer.ok("logs", "'logger': 'CartService', 'limit': 4").findValuesAsText("level"))
                .containsExactlyInAnyOrder("ERROR", "WARN", "INFO", "DEBUG");
        Shell.Run listed = user.ok("changes --json");
        assertThat(listed.column("author")).containsExactly("test-assistant (MCP, alice)");
        assertThat(listed.column("lifetime")).containsExactly("timed");
        assertThat(writer.ok("loggers", "'filter': 'CartService'").findValuesAsText("effective"))
                .containsExactly("DEBUG");

        writer.ok("undo", "'ids': ['" + id + "']");

        assertThat(Logs.debugs(node)).isFalse();
        assertThat(writer.ok("changes", "'history': true, 'limit': 2").findValuesAsText("author"))
                .containsExactly("test-assistant (MCP, alice)", "test-assistant (MCP, alice)");
    }

    @Test
    void lowersALevelForSomeRequestsAlone() throws Exception {
        writer.ok("set_log_level", "'logger': 'com.shop.cart', 'level': 'DEBUG', 'only': 'path:/shop'");
        assertThat(Logs.debugs(node)).isFalse();
        writer.ok("set_log_level", "'logger': 'com.shop.cart', 'level': 'DEBUG', 'only': 'path:/app/log'");
        assertThat(Logs.debugs(node)).isTrue();
    }

    @Test
    void readsExceptionsLinesHealthAndThreads() throws Exception {
        node.get("/app/fail?message=till-jammed+password%3D" + SECRET);

        await().atMost(Shell.PATIENCE).untilAsserted(() -> {
            assertThat(writer.ok("exceptions", "'filter': 'till-jammed'").path("groups"))
                    .hasSize(1);
            assertThat(writer.ok("logs", "'filter': 'till-jammed', 'traces': true")
                            .findValuesAsText("trace"))
                    .singleElement()
                    .asString()
                    .contains("\tat ");
        });
        String id = writer.ok("exceptions", "'filter': 'till-jammed'")
                .at("/groups/0/id")
                .asText();
        assertThat(writer.ok("exceptions", "'filter': '" + id + "'")
                        .at("/groups/0/trace")
                        .asText())
                .contains("Probe");
        assertThat(writer.ok("health", "").at("/nodes/0/health").asText()).contains("Request threads of");
        assertThat(writer.ok("threads", "").at("/nodes/0/threads").asText()).containsPattern("\\d+ threads: ");
    }

    @Test
    void undoesOnlyItsOwnChanges() throws Exception {
        String others =
                user.ok("log set com.shop.cart debug --json").column("id").get(0);
        writer.ok("set_config", "'key': 'shop.banner', 'value': 'sale'");
        writer.ok("set_endpoints", "'operations': ['getCart'], 'state': 'disabled'");
        assertThat(node.get("/app/property?key=shop.banner").body()).isEqualTo("sale");
        assertThat(node.get("/shop/v2/carts/1").statusCode()).isEqualTo(404);
        assertThat(writer.ok("endpoints", "'filter': 'getCart'")
                        .at("/endpoints/0/disabledOn/0")
                        .asText())
                .isEqualTo("shop-1");
        assertThat(writer.ok("changes", "").findValuesAsText("yours")).containsExactly("false", "true", "true");

        assertThat(writer.refused("undo", "'ids': ['" + others + "']")).contains("nothing was undone");
        writer.ok("undo", "");

        assertThat(Logs.debugs(node)).isTrue();
        assertThat(node.get("/app/property?key=shop.banner").body()).isEqualTo("null");
        assertThat(node.get("/shop/v2/carts/1").statusCode()).isEqualTo(200);
    }

    @Test
    void refusesLongChangesWrongInputAndEnvironmentsThatAreNotOpen() throws Exception {
        String level = "'logger': 'com.shop.cart', 'level': 'DEBUG', ";
        assertThat(writer.refused("set_log_level", level + "'minutes': 61")).contains("minutes", "60");
        assertThat(writer.refused("set_log_level", level + "'group': 'other'")).contains("group");
        assertThat(writer.refused("set_log_level", level + "'groups': ['other']"))
                .contains("The groups are: storefront");
        assertThat(writer.refused("set_config", "'key': 'shop.banner'")).contains("either");

        // It is protected only after this server has used it.
        writer.ok("nodes", "'env': 'staging'");
        user.ok("env add staging --replace --protected 127.0.0.1:" + node.jmxPort());
        assertThat(writer.refused("set_log_level", level + "'env': 'staging'")).contains("is protected");
        assertThat(writer.refused("undo", "'env': 'staging'")).contains("is protected");
        user.ok("env add staging --replace --read-only 127.0.0.1:" + node.jmxPort());
        assertThat(writer.refused("set_log_level", level + "'env': 'staging'")).contains("read-only");
        assertThat(Logs.debugs(node)).isFalse();
    }

    @Test
    void masksSecretsAndSaysWhatItLeftOut() throws Exception {
        assertThat(writer.ok("config", "'filter': 'db.'").findValuesAsText("key"))
                .contains("db.password", "db.url");
        assertThat(writer.ok("config", "'key': 'db.password'").findValuesAsText("value"))
                .containsOnly(Secrets.MASK);
        writer.ok("set_config", "'key': 'db.password', 'value': 'other'");
        writer.ok("undo", "");
        assertThat(writer.refused("set_config", "'key': 'shop.banner', 'value': '${db.password}'"))
                .contains("placeholder");
        writer.ok("changes", "'history': true");

        JsonNode few = writer.ok("config", "'limit': 3");
        assertThat(few.path("values")).hasSize(3);
        assertThat(few.path("valuesLeftOut").asInt()).isPositive();
    }

    @Test
    void buildsTheProjectAndTellsTheErrorsPlace() throws Exception {
        Folders.write(project.resolve("catbell.json"), """
                {"lanes": [{"name": "backend", "side": "be", "command": "sh build.sh"}]}""");
        Folders.write(project.resolve("build.sh"), "echo 'Cart.java:7: error: bad password=" + SECRET + "'; exit 1");
        JsonNode failed = writer.ok("build", "");
        assertThat(failed.path("outcome").asText()).isEqualTo("failed");
        assertThat(failed.at("/problems/0/file").asText()).endsWith("Cart.java");
        assertThat(failed.at("/problems/0/line").asInt()).isEqualTo(7);

        Folders.write(project.resolve("build.sh"), "until [ -f go ]; do sleep 0.1; done; rm go; touch built");
        assertThat(writer.ok("build", "'seconds': 1").path("outcome").asText()).isEqualTo("running");
        assertThat(writer.refused("build", "")).contains("still running");
        Folders.write(project.resolve("go"), "");
        assertThat(writer.ok("build_status", "").path("outcome").asText()).isEqualTo("succeeded");
        assertThat(project.resolve("built")).exists();

        writer.ok("build", "'seconds': 1");
        assertThat(writer.ok("cancel_build", "").path("outcome").asText()).isEqualTo("cancelled");
    }

    @Test
    void endsWithItsInputAndNoOtherCommandLoadsTheSdk(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        Shell traced = new Shell(node.catbellHome()).with("CATBELL_JAVA_OPTIONS", "-verbose:class");

        assertThat(traced.launch(output, "--help").waitFor()).isZero();
        assertThat(output)
                .content()
                .contains("McpCommand")
                .doesNotContain("io.modelcontextprotocol", "dev.catbell.mcp.");

        Process confused = user.launch(output, "mcp");
        confused.getOutputStream().write("hello\n".getBytes(UTF_8));
        confused.getOutputStream().close();
        assertThat(confused.waitFor(Shell.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        assertThat(output).content().contains("not a JSON-RPC message");

        Process server = traced.launch(output, "mcp");
        server.getOutputStream().close();
        assertThat(server.waitFor(Shell.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        assertThat(server.exitValue()).isZero();
        assertThat(output).content().contains("io.modelcontextprotocol");
    }

    @Test
    void everyReleasedToolAndReplyKeyIsStillThere() throws Exception {
        new Snapshot("mcp-tools.txt").assertKeptBy(ToolSurface.of(writer.tools()));

        JsonKeys keys = new JsonKeys();
        keys.note("set_log_level", writer.ok("set_log_level", "'logger': 'com.shop.cart', 'level': 'DEBUG'"));
        keys.note("set_config", writer.ok("set_config", "'key': 'shop.banner', 'value': 'sale'"));
        node.get("/shop/v2/carts/1");
        keys.note("set_endpoints", writer.ok("set_endpoints", "'operations': ['getCart'], 'state': 'disabled'"));
        node.get("/app/fail?message=out-of-paper");
        await().atMost(Shell.PATIENCE)
                .until(() -> !writer.ok("exceptions", "'filter': 'out-of-paper'")
                        .path("groups")
                        .isEmpty());
        for (Map.Entry<String, String> call : List.of(
                Map.entry("exceptions", "'traces': true"),
                Map.entry("logs", "'traces': true"),
                Map.entry("config", "'limit': 1"),
                Map.entry("changes", "'history': true"))) {
            keys.note(call.getKey(), writer.ok(call.getKey(), call.getValue()));
        }
        for (String tool : READING) {
            keys.note(tool, writer.ok(tool, ""));
        }
        keys.note("undo", writer.ok("undo", ""));

        Folders.write(project.resolve("catbell.json"), """
                {"lanes": [{"name": "backend", "side": "be", "command": "echo 'Cart.java:7: error: bad'; exit 1"}]}""");
        for (String tool : List.of("build", "build_status", "cancel_build")) {
            keys.note(tool, writer.ok(tool, ""));
        }
        new Snapshot("mcp-replies.txt").assertKeptBy(keys.facts());
    }
}
