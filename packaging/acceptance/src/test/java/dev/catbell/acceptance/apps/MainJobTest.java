package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Catbell's main job on each stack, judged by what the application then does. */
@Tag("matrix")
class MainJobTest {
    /**
     * An application at {@code /app}, and how to see a change in its behaviour.
     *
     * @param logPage makes it log the word in place of {@code %s} through {@code logger}, at DEBUG or below
     * @param request is served by {@code route}
     * @param cache one that it has, or empty
     */
    private record Application(
            String name,
            Supplier<TomcatBuilder> server,
            String logger,
            String logPage,
            String route,
            String request,
            String cache) {
        static Application sample(String name, Distribution tomcat, Supplier<SourceWebapp> webapp, String cache) {
            return new Application(
                    name,
                    () -> TestTomcat.of(tomcat).webapp("app", webapp.get()),
                    "shop",
                    "/app/log?m=%s",
                    "POST /app/pay",
                    "POST /app/pay",
                    cache);
        }

        /** The WAR as it is published. Its own log settings hide everything below INFO, so it is given others. */
        static Application hawtio(String version, Distribution tomcat) {
            Supplier<TomcatBuilder> server = () -> TestTomcat.of(tomcat)
                    .jvmOptions(
                            "-Dhawtio.authenticationEnabled=false",
                            "-Dhawtio.disableProxy=true",
                            "-Dhawtio.localAddressProbing=false")
                    .jvmOptions("-Dlog4j2.configurationFile="
                            + Path.of("src/test/resources/apps/spring-xml/WEB-INF/classes/log4j2.xml")
                                    .toAbsolutePath())
                    // With jdk.attach, hawtio would attach to every other JVM on the machine as it starts.
                    .jvmOptions("--limit-modules=java.se,jdk.management,jdk.unsupported")
                    .war("app", MavenLibraries.file("io.hawt:hawtio-default:" + version + ":war"));
            return new Application(
                    "hawtio " + version,
                    server,
                    "io.hawt",
                    "/app/jolokia/version/%s",
                    "GET /app/jolokia/*",
                    "GET /app/jolokia/version",
                    "");
        }

        boolean isSample() {
            return logger.equals("shop");
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Application> applications() {
        return Stream.of(
                Application.sample(
                        "Spring Boot 2.7", Distribution.TOMCAT_9, () -> Applications.boot("2.7.18"), "prices"),
                Application.sample(
                        "Spring Boot 3.5", Distribution.TOMCAT_10_1, () -> Applications.boot("3.5.16"), "prices"),
                Application.sample("Spring Boot 4", Distribution.TOMCAT_11, () -> Applications.boot("4.2.0"), "prices"),
                Application.sample("Spring 5.3 with XML", Distribution.TOMCAT_8_5, Applications::springXml, "prices"),
                Application.sample("Jersey", Distribution.TOMCAT_10_1, Applications::jersey, ""),
                Application.sample("Servlets with reload4j", Distribution.TOMCAT_11, Applications::servlets, ""),
                Application.hawtio("4.2.0", Distribution.TOMCAT_10_1),
                Application.hawtio("2.17.7", Distribution.TOMCAT_9));
    }

    @ParameterizedTest
    @MethodSource("applications")
    void ringsChangesFollowsARedeployAndUndoes(Application app) {
        try (ServerUnderTest server = ServerUnderTest.start(app.server().get())) {
            Shell user = server.user();
            server.tomcat().awaitConsole("Catbell: shop-1 is ready");
            assertThat(server.status(app.request())).isEqualTo(200);
            assertThat(logsDebug(server, app)).isFalse();

            user.ok("log set", app.logger(), "trace");
            user.ok("config set shop.size 6");
            user.ok("endpoints disable", app.route());
            assertThat(server.status(app.request())).isEqualTo(404);
            server.tomcat().manage("app", "reload");
            assertThat(server.status(app.request())).isEqualTo(404);
            user.ok("endpoints enable", app.route());
            assertThat(server.status(app.request())).isEqualTo(200);
            assertThat(logsDebug(server, app)).isTrue();
            assertThat(user.ok("config get shop.size").out().strip()).isEqualTo("6");
            if (app.isSample()) {
                assertThat(server.body("/app/setting?key=shop.size")).isEqualTo("6");
            }
            tailShowsItsLines(server, app);
            cacheIsListedAndCleared(server, app);

            user.ok("undo --all");
            assertThat(logsDebug(server, app)).isFalse();
            assertThat(server.status(app.request())).isEqualTo(200);
            assertThat(user.run("doctor").out()).doesNotContainPattern("(Logging|Config|Endpoints) +Cannot tell");
            assertThat(server.tomcat().console()).doesNotContain("Catbell: Could not");
        }
    }

    private static void tailShowsItsLines(ServerUnderTest server, Application app) {
        TailMXBean tail = server.tomcat().mxbean(TailMXBean.class);
        long from = tail.read(-1).last();
        String word = newWord();
        server.body(app.logPage().formatted(word));
        assertThat(tail.read(from).lines())
                .anyMatch(line ->
                        line.logger().startsWith(app.logger()) && line.message().contains(word));
    }

    private static void cacheIsListedAndCleared(ServerUnderTest server, Application app) {
        if (app.cache().isEmpty()) {
            return;
        }
        String cached = server.body("/app/price");
        assertThat(server.body("/app/price")).isEqualTo(cached);
        Supplier<List<String>> sizes =
                () -> server.user().ok("cache list --json", app.cache()).column("size");
        assertThat(sizes.get()).isNotEmpty().doesNotContain("0");
        server.user().ok("cache clear", app.cache());
        assertThat(sizes.get()).containsOnly("0");
        assertThat(server.body("/app/price")).isNotEqualTo(cached);
    }

    private static boolean logsDebug(ServerUnderTest server, Application app) {
        String word = newWord();
        server.body(app.logPage().formatted(word));
        return server.tomcat().console().contains(word);
    }

    private static String newWord() {
        return "W" + UUID.randomUUID().toString().replace("-", "");
    }
}
