package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spring with XML, plain servlets and older logging systems, side by side in one Tomcat 9. */
@Tag("matrix")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OlderWebappsTest {
    private ServerUnderTest server;
    private Shell user;

    @BeforeAll
    void start() {
        server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_9)
                .webapp("xml", Applications.springXml())
                .webapp("plain", Applications.servlets())
                .webapp("simple", new SourceWebapp().libraries("org.slf4j:slf4j-simple:1.7.36"))
                .webapp(
                        "bridged",
                        new SourceWebapp()
                                .file(
                                        "WEB-INF/classes/logback.xml",
                                        Folders.read(
                                                Path.of("src/test/resources/apps/jersey/WEB-INF/classes/logback.xml")))
                                .libraries(
                                        "ch.qos.logback:logback-classic:1.2.13", "org.slf4j:log4j-over-slf4j:1.7.36"))
                .prepare(tomcat ->
                        tomcat.edit("conf/logging.properties", text -> text + "\norg.apache.coyote.level = SEVERE\n"))
                .prepare(tomcat -> tomcat.edit("conf/catalina.properties", text -> text + """
                        t.tls.pem=-----BEGIN PRIVATE KEY-----\\nMARK1\\n-----END PRIVATE KEY-----
                        t.kafka.basic.auth.user.info=user:MARK2
                        t.sentry.dsn=https://MARK3@errors.example.invalid/1
                        t.db.url=postgres://user:ab/MARK4@db.example.invalid/x
                        t.db.password=MARK-five
                        t.expanded=login with MARK-five
                        """)));
        user = server.user();
        assertThat(user.ok("endpoints list").err()).contains("Cannot tell for /xml: its servlet shop has not started");
        assertThat(server.status("POST /xml/pay")).isEqualTo(200);
        server.awaitUsage("POST /xml/pay", 1, 0);
    }

    @AfterEach
    void undo() {
        server.undoAll();
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @Test
    void aLevelReachesReload4j() {
        assertThat(server.logsDebug("/plain/log")).isFalse();
        assertThat(user.ok("log set shop debug").out())
                .contains("Log4j 1 in /plain")
                .doesNotContain("Log4j 1 in /bridged");
        assertThat(server.logsDebug("/plain/log")).isTrue();
        server.undoAll();
        assertThat(server.logsDebug("/plain/log")).isFalse();
    }

    @Test
    void aLoggingSystemOutOfReachIsNamed() {
        String named = "Cannot tell for /simple: it logs through slf4j-simple";
        assertThat(user.ok("log set nobody.has.this debug").out())
                .contains(named)
                .doesNotContain("exists yet");
        assertThat(user.ok("log list").err()).contains(named).hasLineCount(1);
        assertThat(user.run("doctor").out()).contains(named);
    }

    @Test
    void thresholdsBehindAsyncAppendersAreNamed() {
        assertThat(user.ok("log set queued debug").out())
                .contains(
                        "appender quiet of Log4j 2 in /xml",
                        "appender quiet of Logback in /bridged",
                        "appender quiet of Log4j 1 in /plain");
    }

    @Test
    void anUndoIsExactWhereLogbackPassesLevelsOnToJul() {
        Supplier<List<JsonNode>> configured = () -> user.ok("log list --json").json().stream()
                .filter(row -> !row.path("configured").isNull())
                .toList();
        List<JsonNode> before = configured.get();
        assertThat(before)
                .anyMatch(row -> row.path("name").asText().equals("org.apache.coyote")
                        && row.path("configured").asText().equals("ERROR"));

        user.ok("log set org.apache.coyote debug");
        user.ok("log set root warn");
        user.ok("undo --all");

        assertThat(configured.get()).isEqualTo(before);
    }

    @Test
    void placeholderFilesAreRead() {
        assertThat(server.body("/xml/setting?key=none")).isEqualTo("5");
        assertThat(user.ok("config get shop.size").out().strip()).isEqualTo("5");
        assertThat(user.ok("config list shop.twice").out()).contains("55", "old.properties of /xml");
        assertThat(user.ok("config set shop.twice 1").out()).contains("/xml still reads '55'");
    }

    @Test
    void secretsAreMaskedByTheirShape() {
        assertThat(user.ok("config list").out())
                .contains("t.tls.pem", "t.expanded")
                .doesNotContain("MARK");
    }

    @Test
    void cachesStayApartAndOneThatThrowsHidesNoOther() {
        Shell.Run listing = user.ok("cache list --json");

        assertThat(listing.column("name"))
                .contains("remote-a", "remote-b", "distributed", "prices")
                .filteredOn("users"::equals)
                .hasSize(2);
        assertThat(listing.json())
                .filteredOn(row -> row.path("name").asText().equals("distributed"))
                .allMatch(row ->
                        row.path("size").isNull() && !row.path("unbounded").asBoolean());
        assertThat(listing.err())
                .contains("the cache 'bad' could not be read (UnsupportedOperationException: no native cache)");
        assertThat(server.body("/xml/sizes")).isEqualTo("1 2 0");
        user.ok("cache clear users --webapp", "/xml (second)");
        assertThat(server.body("/xml/sizes")).isEqualTo("1 0 0");
        user.ok("cache clear users --webapp /xml");
        assertThat(server.body("/xml/sizes")).isEqualTo("0 0 0");
    }

    @ParameterizedTest
    @CsvSource({
        "pay, GET /plain/checkout, GET /plain/setting?key=a",
        "POST /plain/pay, POST /plain//pay;a=b, GET /plain/pay",
        "ANY /plain/*.pay, GET /plain/any/thing.pay, GET /plain/pay",
        "POST /xml/pay, POST /xml/pay/, GET /xml/legacy",
        "ANY /xml/legacy, GET /xml/legacy, GET /xml/price"
    })
    void theListenerRefusesEverySpellingOfADisabledOperation(String name, String request, String neighbour) {
        assertThat(server.status(request)).isEqualTo(200);
        user.ok("endpoints disable", name);
        assertThat(server.status(request)).isEqualTo(404);
        assertThat(server.status(neighbour)).isEqualTo(200);
        server.undoAll();
        assertThat(server.status(request)).isEqualTo(200);
    }

    @Test
    void anErrorThatAServletSendsAsynchronouslyIsCounted() {
        assertThat(server.status("GET /plain/slow/1")).isEqualTo(503);
        server.awaitUsage("ANY /plain/slow/*", 1, 1);
    }
}
