package dev.catbell.listener.exceptions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.exceptions.RecordedLines;
import dev.catbell.api.logging.LogLine;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.util.List;
import java.util.UUID;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExceptionsIT {
    private static final String PROBE = "dev.catbell.testkit.webapps.probe.LoggingProbe.";

    private final TestTomcat tomcat = Nodes.shared();
    private final ExceptionsMXBean exceptions = tomcat.mxbean(ExceptionsMXBean.class);

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void aStormIsOneGroupWithTheApplicationsFrameAndDisplacesNothing(String webapp) {
        awaitRecording(webapp);
        String rare = UUID.randomUUID().toString();
        tomcat.get("/" + webapp + "/fail?message=" + rare);
        long before = count("java.util.NoSuchElementException", ExceptionGroup::count);

        IntStream.range(0, 8).parallel().forEach(client -> tomcat.get("/" + webapp + "/storm?count=250"));

        ExceptionGroup storm = group("java.util.NoSuchElementException");
        assertThat(storm.count() - before).isEqualTo(2000);
        assertThat(storm.place()).matches(PROBE + "noSuchProduct\\(LoggingProbe.java:\\d+\\)");
        assertThat(storm.own()).isTrue();
        assertThat(storm.logger()).isEqualTo("com.shop.search.SearchService");
        assertThat(storm.routes()).anyMatch(route -> route.startsWith("GET /" + webapp));
        assertThat(storm.sample().trace())
                .startsWith("java.util.NoSuchElementException: No product ")
                .contains("\tat " + PROBE);
        RecordedLines lines = exceptions.getLines();
        assertThat(lines.lines())
                .hasSizeLessThanOrEqualTo(RecordedLineBuffer.MOST_LINES)
                .anyMatch(line -> line.message().equals(rare));
        assertThat(lines.lastDropped()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({
        "a, escape, UnsupportedOperationException",
        "a, rethrow, ArithmeticException",
        "b, rethrow, ArithmeticException"
    })
    void anEscapedExceptionCountsOnceWithItsRootCauseFirstAndMasked(String webapp, String path, String name) {
        awaitRecording(webapp);
        String type = "java.lang." + name;
        long before = count(type, ExceptionGroup::count);
        long escapedBefore = count(type, ExceptionGroup::escaped);

        for (int call = 0; call < 3; call++) {
            assertThat(tomcat.get("/" + webapp + "/" + path + "?message=password%3D" + Nodes.MARKER)
                            .statusCode())
                    .isEqualTo(500);
        }

        // The reply may be out before the request has left the valve.
        await().atMost(Nodes.PATIENCE).until(() -> count(type, ExceptionGroup::escaped) == escapedBefore + 3);
        ExceptionGroup group = group(type);
        assertThat(group.count() - before).isEqualTo(3);
        assertThat(group.level()).isEqualTo("ERROR");
        assertThat(group.place()).startsWith(PROBE);
        assertThat(group.sample().trace()).startsWith(type + ": password=" + Secrets.MASK);
        assertThat(exceptions.getLines().lines())
                .anyMatch(line -> line.logger().startsWith("org.apache.catalina.")
                        && line.trace().startsWith(type)
                        && line.trace().contains("Wrapped by: java.lang.IllegalStateException"));
        assertThat(exceptions.getSummary() + " " + exceptions.getLines()).doesNotContain(Nodes.MARKER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b"})
    void warningsAreGroupedByStatementAlsoAfterAReloadAndTheLogIsAsBefore(String webapp) {
        tomcat.get("/" + webapp + "/reconfigure");
        awaitRecording(webapp);
        String message = UUID.randomUUID().toString();

        tomcat.get("/" + webapp + "/log?message=" + message);

        assertThat(exceptions.getSummary().groups())
                .filteredOn(group -> group.sample().message().endsWith(message))
                .allMatch(group ->
                        group.type().isEmpty() && group.own() && group.place().contains("Probe.log"))
                .extracting(ExceptionGroup::logger)
                .containsExactlyInAnyOrder(
                        "com.shop.cart.CartService",
                        "com.shop.search.SearchService",
                        "com.shop.audit.Trail",
                        "com.shop.legacy.Importer");
        assertThat(exceptions.getLines().lines())
                .filteredOn(line -> line.message().endsWith(message))
                .extracting(LogLine::level)
                .containsExactly("WARN", "ERROR", "WARN", "ERROR", "WARN", "ERROR", "WARN", "ERROR");
        assertThat(tomcat.log(webapp).lines().filter(line -> line.endsWith("CartService " + message)))
                .extracting(line -> line.substring(0, line.indexOf(' ')))
                .containsExactly("INFO", "WARN", "ERROR");
    }

    @Test
    @Tag("matrix")
    void tellsWhatIsNewSinceTheLastStartAndCanBeTurnedOff() {
        try (TestTomcat own = TestTomcat.of(Distribution.TOMCAT_9)
                .listener()
                .webapp("a", TestWebapp.LOG4J)
                .start()) {
            own.get("/a/fail?message=old");
            assertThat(ownGroups(own))
                    .extracting(ExceptionGroup::novelty)
                    .containsExactly(ExceptionGroup.Novelty.UNKNOWN);

            own.restart();
            own.get("/a/fail?message=other");
            own.get("/a/escape?message=new");
            await().atMost(Nodes.PATIENCE)
                    .untilAsserted(() -> assertThat(ownGroups(own))
                            .extracting(
                                    ExceptionGroup::type,
                                    ExceptionGroup::novelty,
                                    ExceptionGroup::count,
                                    ExceptionGroup::escaped)
                            .containsExactlyInAnyOrder(
                                    tuple("java.lang.IllegalStateException", ExceptionGroup.Novelty.KNOWN, 1L, 0L),
                                    tuple(
                                            "java.lang.UnsupportedOperationException",
                                            ExceptionGroup.Novelty.NEW,
                                            1L,
                                            1L)));

            own.edit(
                    "conf/server.xml",
                    xml -> xml.replace("CatbellListener\"", "CatbellListener\" recording=\"false\""));
            own.restart().get("/a/escape?message=unseen");
            assertThat(own.mxbean(ExceptionsMXBean.class).getSummary())
                    .isEqualTo(new ExceptionSummary(false, 0, List.of(), 0));
        }
    }

    private static List<ExceptionGroup> ownGroups(TestTomcat node) {
        return node.mxbean(ExceptionsMXBean.class).getSummary().groups().stream()
                .filter(group -> group.place().startsWith(PROBE))
                .toList();
    }

    /** Another test may just have had the webapp read its configuration again. */
    private void awaitRecording(String webapp) {
        await().atMost(Nodes.PATIENCE).until(() -> {
            String message = UUID.randomUUID().toString();
            tomcat.get("/" + webapp + "/fail?message=" + message);
            return exceptions.getLines().lines().stream()
                    .anyMatch(line -> line.message().equals(message));
        });
    }

    private long count(String type, ToLongFunction<ExceptionGroup> what) {
        return groups(type).stream().mapToLong(what).sum();
    }

    private ExceptionGroup group(String type) {
        assertThat(groups(type)).hasSize(1);
        return groups(type).get(0);
    }

    private List<ExceptionGroup> groups(String type) {
        return exceptions.getSummary().groups().stream()
                .filter(group -> group.type().equals(type) && group.place().startsWith(PROBE))
                .toList();
    }
}
