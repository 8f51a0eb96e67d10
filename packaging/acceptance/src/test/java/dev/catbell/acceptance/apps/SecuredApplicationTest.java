package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes on an application whose filters, for requests and for log lines, have the last word. */
@Tag("matrix")
class SecuredApplicationTest {
    private static final String LOGIN = "POST /app/login?username=ann&password=letmein";

    private ServerUnderTest server;
    private Shell user;

    @ParameterizedTest(name = "Spring Boot {0}")
    @CsvSource({"2.7.18, TOMCAT_9", "3.5.16, TOMCAT_10_1", "4.2.0, TOMCAT_11"})
    void changesMeanWhatTheySay(String boot, Distribution tomcat) {
        SourceWebapp app = Applications.sources("boot-secured")
                .libraries(
                        "org.springframework.boot:spring-boot-starter-web:" + boot,
                        "org.springframework.boot:spring-boot-starter-security:" + boot,
                        "com.github.ben-manes.caffeine:caffeine:" + (boot.startsWith("2.") ? "2.9.3" : "3.2.2"),
                        "com.google.guava:guava:33.4.8-jre")
                // Later ones have an open range of JAXB versions, some of which Maven cannot fetch.
                .jars(List.of(MavenLibraries.file("org.ehcache:ehcache:3.7.1")));
        try (ServerUnderTest started = ServerUnderTest.start(TestTomcat.of(tomcat)
                .webapp("app", app)
                .webapp("lines", Applications.sources("filtered-logging").libraries(Applications.LOG4J_2)))) {
            server = started;
            user = started.user();
            aLoginThatSpringSecurityAnswersIsRefused();
            aFilterThatMayAnswerIsNamed();
            viewControllersAreEndpointsAndRefusalsAreNoErrors();
            aPlainEnableEndsTheDisable();
            aFilterThatOverridesALevelIsNamed();
            everyCacheBeanIsCleared();
            assertThat(user.ok("mbean call secured:name=Sums sum 40,2").out()).contains("42");
        }
    }

    private void aLoginThatSpringSecurityAnswersIsRefused() {
        assertThat(server.status(LOGIN)).isEqualTo(200);

        assertThat(user.ok("endpoints disable", "POST /app/login").all()).doesNotContain("filter");

        assertThat(Stream.of(LOGIN, LOGIN.replace("login?", "%6Cogin;a=b?"), "GET /app/login")
                        .map(server::status))
                .containsExactly(404, 404, 200);
        server.undoAll();
        assertThat(server.status(LOGIN)).isEqualTo(200);
    }

    private void aFilterThatMayAnswerIsNamed() {
        assertThat(user.ok("endpoints disable", "GET /app/cached/{id}").out()).contains("is not stopped", "pageCache");
        assertThat(server.body("/app/cached/1")).isEqualTo("stored");
        server.undoAll();
    }

    private void viewControllersAreEndpointsAndRefusalsAreNoErrors() {
        for (String path : List.of("/app/", "/app/old", "/app/alive")) {
            assertThat(server.status("GET " + path)).isLessThan(400);
            user.ok("endpoints disable", "ANY " + path);
            assertThat(server.status("GET " + path)).isEqualTo(404);
            server.awaitUsage("ANY " + path, 2, 0);
        }
        assertThat(server.status("GET /app/page")).isEqualTo(200);
        server.undoAll();
    }

    private void aPlainEnableEndsTheDisable() {
        user.ok("endpoints disable offersUsingGET --keep");
        assertThat(user.ok("endpoints enable offersUsingGET --node shop-1").err())
                .contains("in force again after a restart");
        user.ok("endpoints disable --for 1h", "GET /app/offers");
        assertThat(server.status("GET /app/offers")).isEqualTo(404);

        assertThat(user.ok("endpoints enable", "GET /app/offers").out()).contains("by ending 2 disables");

        assertThat(server.status("GET /app/offers")).isEqualTo(200);
        assertThat(user.ok("changes --json").column("value")).doesNotContain("disabled");
        server.undoAll();
    }

    private void aFilterThatOverridesALevelIsNamed() {
        assertThat(server.logsDebug("/app/log")).isFalse();
        assertThat(user.ok("log set secured.Orders debug").out())
                .contains("turbo filter DynamicThresholdFilter", "hide DEBUG lines");
        assertThat(server.logsDebug("/app/log")).isFalse();
        assertThat(user.ok("log set secured.Orders error").out()).doesNotContain("filter");

        assertThat(user.ok("log set filtered.Log4j error").out())
                .contains("filter ThresholdFilter of the configuration", "below ERROR through");
        assertThat(user.ok("log set filtered.jul info").out())
                .contains("filter Lines of the logger filtered.jul.Quiet", "hide INFO lines");
        server.body("/lines/info?m=marked");
        assertThat(server.tomcat().console()).contains("Log4j marked").doesNotContain("JUL marked");
        assertThat(user.ok("log set filtered.Log4j debug").out()).doesNotContain("the filter");
        server.undoAll();
    }

    private void everyCacheBeanIsCleared() {
        String before = server.body("/app/values");
        assertThat(server.body("/app/values")).isEqualTo(before);
        assertThat(user.ok("cache list --json").column("name"))
                .containsOnlyOnce("stock", "rates", "taxes", "names", "sizes");

        user.ok("cache clear");

        assertThat(server.body("/app/values").split(" ")).hasSize(5).doesNotContain(before.split(" "));
    }
}
