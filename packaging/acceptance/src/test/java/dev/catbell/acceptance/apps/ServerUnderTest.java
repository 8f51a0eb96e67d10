package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.UUID;

/** A stock Tomcat with the listener, and a user at the command line beside it. */
record ServerUnderTest(TestTomcat tomcat, Shell user) implements AutoCloseable {
    static ServerUnderTest start(TomcatBuilder builder) {
        TestTomcat tomcat = builder.listener("shop-1").start();
        tomcat.announcement();
        return new ServerUnderTest(tomcat, new Shell(tomcat.catbellHome()));
    }

    String body(String path) {
        return tomcat.get(path).body();
    }

    /** The status of a request such as {@code POST /app/pay}. */
    int status(String request) {
        String[] parts = request.split(" ", 2);
        return tomcat.send(HttpRequest.newBuilder(tomcat.uri(parts[1]))
                        .method(parts[0], HttpRequest.BodyPublishers.noBody()))
                .statusCode();
    }

    /** Whether a webapp's {@code /log} page writes its DEBUG line to the console at present. */
    boolean logsDebug(String pageAndQuery) {
        String message = UUID.randomUUID().toString();
        assertThat(tomcat.get(pageAndQuery + (pageAndQuery.contains("?") ? "&" : "?") + "m=" + message)
                        .statusCode())
                .isEqualTo(200);
        // Spring's own DEBUG lines quote the query.
        return tomcat.console().lines().anyMatch(line -> line.endsWith(message) && !line.contains("m=" + message));
    }

    /** Waits until a route's calls and errors are these. A request is counted just after its reply is sent. */
    void awaitUsage(String route, int calls, int errors) {
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(user.ok("endpoints list --json").json())
                        .filteredOn(row -> (row.path("method").asText() + " "
                                        + row.path("path").asText())
                                .equals(route))
                        .extracting(row -> List.of(
                                row.path("calls").asInt(), row.path("errors").asInt()))
                        .containsExactly(List.of(calls, errors)));
    }

    void undoAll() {
        tomcat.mxbean(ChangesMXBean.class).undoAll();
    }

    @Override
    public void close() {
        tomcat.close();
    }
}
