package dev.catbell.listener.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestLogIT {
    private static final int CLIENTS = 32;
    private static final int REQUESTS_EACH = 20;
    private static final String DEBUG_LINE = "DEBUG com.shop.cart.CartService ";

    private final TestTomcat tomcat = Nodes.shared();
    private final ChangesMXBean changes = tomcat.mxbean(ChangesMXBean.class);

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void ofThirtyTwoClientsTheMarkedQuarterLogsEachLineOnceAndNoOtherDoes(String webapp) throws Exception {
        apply("com.shop.cart", "header:X-Debug=" + Nodes.MARKER);
        String run = UUID.randomUUID().toString();
        List<String> expected = new ArrayList<>();
        List<Callable<Boolean>> clients = new ArrayList<>();
        for (int client = 0; client < CLIENTS; client++) {
            String header = client % 4 == 0 ? "X-Debug" : client % 4 == 1 ? "X-Other" : "x-debug";
            String value = client % 4 < 2 ? Nodes.MARKER : Nodes.MARKER + client;
            String name = run + "-" + client + "-";
            List<String> messages = IntStream.range(0, REQUESTS_EACH)
                    .mapToObj(number -> name + number)
                    .toList();
            if (client % 4 == 0) {
                messages.forEach(message -> expected.add(DEBUG_LINE + message));
            }
            clients.add(() -> messages.stream()
                    .allMatch(message -> send("/" + webapp + "/debug?message=" + message, header, value) == 200));
        }

        ExecutorService pool = Executors.newFixedThreadPool(CLIENTS);
        try {
            for (Future<Boolean> answered : pool.invokeAll(clients)) {
                assertThat(answered.get()).isTrue();
            }
        } finally {
            pool.shutdownNow();
        }

        assertThat(tomcat.log(webapp).lines().filter(line -> line.contains(run)))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cookie:debug=a=b | Cookie          | x=1; debug=a=b            | x=1; Debug=a=b; debug=a
            ip:192.0.2.7     | X-Forwarded-For | 192.0.2.7:4711, 192.0.2.1 | 192.0.2.70
            ip:2001:db8::7   | X-Forwarded-For | [2001:DB8:0::7]:443       | 2001:db8::8
            """)
    void matchesCookiesAndAddresses(String condition, String header, String matching, String other) {
        apply("com.shop", condition);

        assertThat(logsDebug("a", header, matching)).isTrue();
        assertThat(logsDebug("a", header, other)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void theBackEndHasTheFilterOnlyWhileMarkedRequestsCome(String webapp) {
        String probe = "/" + webapp + "/filtered";
        apply("com.shop", "header:X-Debug=" + Nodes.MARKER);
        assertThat(tomcat.get(probe).body()).isEqualTo("false");

        for (int visit = 0; visit < 2; visit++) {
            assertThat(tomcat.send(HttpRequest.newBuilder(tomcat.uri(probe)).header("X-Debug", Nodes.MARKER))
                            .body())
                    .isEqualTo("true");
            await().atMost(Nodes.PATIENCE).until(() -> tomcat.get(probe).body().equals("false"));
            assertThat(logsDebug(webapp, "X-Debug", Nodes.MARKER)).isTrue();
        }
    }

    @Test
    void matchesAPathAndThePeerAndLeavesOtherLoggersAndLevelsAlone() {
        apply("com.shop", "path:/b/lo");
        apply("com.shop.search", "ip:127.0.0.1");
        String message = UUID.randomUUID().toString();

        tomcat.get("/a/log?message=" + message);
        tomcat.get("/b/log?message=" + message);

        assertThat(belowInfo("a", message)).containsExactly("DEBUG com.shop.search.SearchService " + message);
        assertThat(belowInfo("b", message))
                .containsExactly(DEBUG_LINE + message, "DEBUG com.shop.search.SearchService " + message);
        assertThat(tomcat.log("a")).doesNotContain("INFO com.shop.audit.Trail " + message);
    }

    @Test
    void isReadBackMaskedOutlivesAReloadAndIsUndone() throws IOException {
        List<LoggerLevel> levels = shopLevels();

        ChangeResult result = apply("com.shop", "header:X-Debug=" + Nodes.MARKER);
        ChangeResult colleague = apply("com.shop", "header:X-Debug=bob");

        assertThat(List.of(result.before(), result.after())).containsExactly("INFO", "DEBUG");
        assertThat(result.places()).containsExactly("Log4j 2 in /a", "Logback in /b");
        assertThat(result.notes())
                .contains("JUL in /a, /b cannot lower a level for single requests, and logs as before.");
        assertThat(result.secret()).isTrue();
        assertThat(shopLevels()).isEqualTo(levels);
        assertThat(changes.getActive())
                .extracting(active -> active.change().value())
                .containsOnly("DEBUG " + Secrets.MASK);
        assertThat(result + " " + changes.getRecentHistory()).doesNotContain(Nodes.MARKER);
        try (Stream<Path> files = Files.walk(tomcat.base())) {
            assertThat(files.filter(file -> file.toString().endsWith(".journal")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file)
                            .content(StandardCharsets.ISO_8859_1)
                            .doesNotContain(Nodes.MARKER));
        }
        for (String webapp : List.of("a", "b")) {
            tomcat.get("/" + webapp + "/reconfigure");
            await().atMost(Nodes.PATIENCE).until(() -> logsDebug(webapp, "X-Debug", Nodes.MARKER));
        }

        changes.undo(result.id());
        assertThat(logsDebug("a", "X-Debug", Nodes.MARKER) || logsDebug("b", "X-Debug", Nodes.MARKER))
                .isFalse();
        assertThat(logsDebug("a", "X-Debug", "bob") && logsDebug("b", "X-Debug", "bob"))
                .isTrue();
        assertThat(changes.undo(colleague.id()).after()).isEqualTo("INFO");
        assertThat(logsDebug("a", "X-Debug", "bob") || logsDebug("b", "X-Debug", "bob"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            com.shop                      | DEBUG | a logger and a condition
            com.shop only header:x-debug  | DEBUG | needs a value
            com.shop only path:/a         | OFF   | only add lines
            com.shop only ip:shop.example | DEBUG | not an IP address
            """)
    void refusesWhatHasNoUsableCondition(String key, String value, String reason) {
        ChangeResult result =
                Nodes.apply(tomcat, Nodes.change(ChangeKinds.REQUEST_LOG, key, value, Lifetime.RESTART, 0));

        assertThat(result.outcome()).isEqualTo(ChangeResult.Outcome.FAILED);
        assertThat(result.notes().get(0)).contains(reason);
        assertThat(Nodes.logsDebug(tomcat, "a")).isFalse();
    }

    private ChangeResult apply(String logger, String condition) {
        ChangeResult result = Nodes.apply(tomcat, Nodes.debugOnly(logger, condition));
        assertThat(result.outcome()).isEqualTo(ChangeResult.Outcome.APPLIED);
        return result;
    }

    private List<LoggerLevel> shopLevels() {
        return tomcat.mxbean(LoggingMXBean.class).getLoggers().stream()
                .filter(logger -> logger.name().startsWith("com.shop"))
                .toList();
    }

    private List<String> belowInfo(String webapp, String message) {
        return tomcat.log(webapp)
                .lines()
                .filter(line -> line.matches("(DEBUG|TRACE) .*" + message))
                .toList();
    }

    private boolean logsDebug(String webapp, String header, String value) {
        String message = UUID.randomUUID().toString();
        assertThat(send("/" + webapp + "/debug?message=" + message, header, value))
                .isEqualTo(200);
        return tomcat.log(webapp).contains(DEBUG_LINE + message);
    }

    private int send(String path, String header, String value) {
        return tomcat.send(HttpRequest.newBuilder(tomcat.uri(path)).header(header, value))
                .statusCode();
    }
}
