package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Jars;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What only one stack or set-up shows. */
@Tag("matrix")
class OtherStacksTest {
    @Test
    void jerseysOwnRoutingDecidesAlsoBehindSubResourceLocators() {
        try (ServerUnderTest server =
                ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1).webapp("app", Applications.jersey()))) {
            server.body("/app/carts/1/entries");
            server.awaitUsage("GET /app/carts/{id}/entries", 1, 0);

            server.user().ok("endpoints disable payUsingPOST", "GET /app/orders/{id}/entries");

            assertThat(Stream.of("POST /app/pay/", "POST /app/pay;a=b", "GET /app/orders/1/entries")
                            .map(server::status))
                    .containsOnly(404);
            assertThat(Stream.of("GET /app/pay", "GET /app/carts/1/entries").map(server::status))
                    .containsOnly(200);
        }
    }

    @Test
    void theLibraryDerivesTheListenersIdsAndLeavesBootItsCacheManager() throws IOException {
        SourceWebapp app = Applications.boot("3.5.16", "com.github.ben-manes.caffeine:caffeine:3.2.4")
                .jars(List.of(Jars.holding("dev.catbell.common.CatbellException"), library()))
                .file("WithLibrary.java", """
                        package shop;
                        import dev.catbell.occ.caches.ResultCaches;
                        import dev.catbell.occ.config.LiveConfig;
                        import dev.catbell.occ.endpoints.EndpointRestrictionsInterceptor;
                        import org.springframework.context.annotation.*;
                        import org.springframework.core.env.ConfigurableEnvironment;
                        import org.springframework.web.bind.annotation.*;
                        @Configuration public class WithLibrary {
                            @Bean EndpointRestrictionsInterceptor restrictions(ConfigurableEnvironment e) { return new EndpointRestrictionsInterceptor(LiveConfig.of(e), "shop"); }
                            @Bean ResultCaches resultCaches(ConfigurableEnvironment e) { return new ResultCaches(LiveConfig.of(e), () -> ""); }
                            @RestController static class Exchange { @org.springframework.web.service.annotation.PostExchange("/refund") String refund() { return ""; } }
                            @RestController @RequestMapping(method = RequestMethod.PUT) static class Puts { @RequestMapping("/stock") String stock() { return ""; } }
                        }""");
        try (ServerUnderTest server =
                ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1).webapp("app", app))) {
            assertThat(server.body("/app/price")).isEqualTo("query 1");
            assertThat(server.body("/app/price")).isEqualTo("query 1");
            assertThat(server.user().ok("endpoints list --json").column("id"))
                    .contains("refundUsingPOST", "stockUsingPUT");

            // The listener does not enforce a list that is set as a config value, so these replies are the library's.
            server.user().ok("config set shop.api.restrictions.disabled.endpoints refundUsingPOST,stockUsingPUT");
            server.user().ok("endpoints disable", "GET /app/fn", "GET /app/old");

            assertThat(Stream.of("POST /app/refund", "PUT /app/stock", "GET /app/fn", "GET /app/old")
                            .map(server::status))
                    .containsOnly(404);
            assertThat(server.status("GET /app/older")).isEqualTo(200);
        }
    }

    @Test
    void tomcatsOwnExamplesAreListedCountedAndRestricted(@TempDir Path folder) throws Exception {
        Path archive = MavenLibraries.file("org.apache.tomcat:tomcat:10.1.59:tar.gz");
        String examples = "apache-tomcat-10.1.59/webapps/examples";
        assertThat(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", folder.toString(), examples)
                        .start()
                        .waitFor())
                .isZero();
        try (ServerUnderTest server = ServerUnderTest.start(
                TestTomcat.of(Distribution.TOMCAT_10_1).war("examples", folder.resolve(examples)))) {
            String hello = "GET /examples/servlets/servlet/HelloWorldExample";
            assertThat(Stream.of(hello, "GET /examples/async/async1").map(server::status))
                    .containsOnly(200);
            server.awaitUsage("ANY /examples/async/async1", 1, 0);

            server.user().ok("endpoints disable HelloWorldExample");

            assertThat(server.status(hello)).isEqualTo(404);
            assertThat(Stream.of(
                                    "GET /examples/servlets/servlet/RequestInfoExample",
                                    "GET /examples/jsp/include/include.jsp")
                            .map(server::status))
                    .containsOnly(200);
        }
    }

    @Test
    void twoVersionsOfAWebappKeepTheirCachesApart() {
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1)
                .webapp("shop##1", TestWebapp.SHOP)
                .webapp("shop##2", TestWebapp.SHOP))) {
            assertThat(server.user().ok("cache list products --json").column("scope"))
                    .containsExactly("/shop##1", "/shop##2");
            assertThat(server.user().ok("endpoints list getCart --json").json()).hasSize(1);
        }
    }

    private enum Bridge {
        ONE_LOG4J_SHARED_IN_LIB,
        LOG4J_JUL_AS_LOG_MANAGER,
        LOG4J_TO_SLF4J
    }

    @ParameterizedTest
    @EnumSource(Bridge.class)
    void anUndoIsExactAcrossBridges(Bridge bridge) {
        String page = """
                <%= org.apache.logging.log4j.LogManager.getLogger("shop.Orders").getLevel() %>
                <%= java.util.logging.Logger.getLogger("shop.Orders").isLoggable(java.util.logging.Level.FINE) %>""";
        SourceWebapp app = new SourceWebapp()
                .file("index.jsp", page)
                .file(
                        "WEB-INF/classes/logback.xml",
                        Folders.read(Path.of("src/test/resources/apps/jersey/WEB-INF/classes/logback.xml")))
                .file(
                        "WEB-INF/classes/log4j2.xml",
                        "<Configuration><Loggers><Logger name='shop' level='warn'/><Root level='info'/></Loggers></Configuration>");
        TomcatBuilder tomcat = TestTomcat.of(Distribution.TOMCAT_10_1);
        List<Path> log4j = MavenLibraries.resolve(Applications.LOG4J_2, "org.apache.logging.log4j:log4j-jul:2.24.3");
        switch (bridge) {
            case ONE_LOG4J_SHARED_IN_LIB -> log4j.forEach(tomcat::lib);
            case LOG4J_JUL_AS_LOG_MANAGER ->
                tomcat.systemClassPath(log4j)
                        .jvmOptions(
                                "-Djava.util.logging.manager=org.apache.logging.log4j.jul.LogManager",
                                "-Dlog4j2.level=info");
            case LOG4J_TO_SLF4J ->
                app.libraries(
                        "org.apache.logging.log4j:log4j-to-slf4j:2.24.3", "ch.qos.logback:logback-classic:1.5.38");
        }
        try (ServerUnderTest server =
                ServerUnderTest.start(tomcat.webapp("a", app).webapp("b", app))) {
            Supplier<List<String>> levels = () -> List.of(server.body("/a/"), server.body("/b/"));
            List<String> before = levels.get();

            server.user().ok("log set shop debug");
            server.user().ok("log set shop.Orders trace");
            assertThat(levels.get()).containsOnly("TRACE\ntrue");
            server.user().ok("undo --all");

            assertThat(levels.get()).isEqualTo(before).noneMatch(shown -> shown.contains("true"));
        }
    }

    /** The library's jar is kept off this class path, which has no Spring. */
    private static Path library() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../../tomcat-listener/occ/target"))) {
            return files.filter(file -> file.getFileName().toString().matches("catbell-occ-[\\d.]+\\.jar"))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
