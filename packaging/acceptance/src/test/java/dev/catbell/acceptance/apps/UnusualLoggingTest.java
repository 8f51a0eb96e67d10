package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** Recording and levels for single requests, in applications whose logging is asynchronous or set up late. */
@Tag("matrix")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UnusualLoggingTest {
    private ServerUnderTest server;
    private Shell user;

    @BeforeAll
    void start() {
        server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_11)
                .webapp(
                        "async",
                        Applications.sources("async-logging")
                                .libraries(Applications.LOG4J_2, "com.lmax:disruptor:4.0.0"))
                .webapp(
                        "late",
                        Applications.sources("late-logging")
                                .libraries(
                                        "ch.qos.reload4j:reload4j:1.2.27", "ch.qos.logback:logback-classic:1.5.38")));
        user = server.user();
    }

    @AfterAll
    void stop() {
        server.close();
    }

    /** First, because a command that lists or sets levels does start the back ends. */
    @Test
    @Order(1)
    void aBackEndIsNotStartedBeforeTheApplicationStartsIt() {
        server.body("/late/logback");

        assertThat(server.tomcat().console()).contains("set up late: warned");
    }

    /** Before the tail, whose appender does sit on such a logger. */
    @Test
    @Order(2)
    void aRootLoggerWithoutAppendersStaysSoAndIsRecordedOnceItHasOne() {
        server.body("/late/appenders");
        // A webapp's restart makes the node attach wherever it would.
        server.tomcat().manage("async", "reload");
        assertThat(server.body("/late/appenders")).isEqualTo("false");

        server.body("/late/configure");

        await().atMost(Shell.PATIENCE).untilAsserted(() -> {
            server.body("/late/import");
            assertThat(user.ok("exceptions EOFException --json").column("logger"))
                    .containsExactly("late.Legacy");
        });
        assertThat(user.ok("log set late.Legacy trace --only path:/late --dry-run")
                        .out())
                .contains("Log4j 1 in /late cannot lower a level for single requests");
    }

    @Test
    void behindAsynchronousLoggersAnExceptionCountsOnceAndOnlyMarkedRequestsLogDebug() {
        user.ok("log set shop debug --only path:/async/marked");

        server.body("/async/other?m=plain");
        server.body("/async/marked?m=wanted");
        IntStream.range(0, 50).forEach(request -> server.body("/async/fail"));

        await().atMost(Shell.PATIENCE).untilAsserted(() -> {
            assertThat(user.ok("log tail order failed --logger shop.Orders --since 1h --for 1ms --json")
                            .out()
                            .lines())
                    .hasSize(50);
            assertThat(user.ok("exceptions No stock --json").column("escaped")).containsExactly("50");
        });
        assertThat(user.ok("exceptions No stock --json").column("count")).containsExactly("50");
        assertThat(server.tomcat().console().lines().filter(line -> line.startsWith("AsyncLogger ")))
                .containsExactly("AsyncLogger wanted");
    }
}
