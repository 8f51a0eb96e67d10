package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.released.JsonKeys;
import dev.catbell.acceptance.released.Snapshot;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartupProfileTest {
    private static final String IMPORT = "shop.Slow$PriceImport.afterPropertiesSet";

    @Test
    @Tag("end-to-end")
    void namesThePlantedDelaysLiveAndAfterwardsAndRingsForARedeploy(@TempDir Path folder) throws Exception {
        try (TestTomcat tomcat = slowServer()
                .listener("shop-1")
                .attribute("httpToken", "0123456789-abcdefghijklmnop")
                .webapp("a", TestWebapp.PLAIN)
                .build()
                .launch()) {
            Shell user = new Shell(tomcat.catbellHome());
            tomcat.announcement();
            await().atMost(Shell.PATIENCE)
                    .until(() -> user.run("startup")
                            .err()
                            .contains("/slow: Slow$SolrWarmup.afterPropertiesSet, waiting on a socket"));
            user.ok("wait");

            assertTopCauses(tomcat, user.ok("startup --json").json().get(0));
            new Snapshot("json-startup.txt")
                    .assertKeptBy(new JsonKeys()
                            .note("startup", user.ok("startup --json").tree())
                            .facts());
            assertThat(user.ok("startup").out())
                    .contains("JVM", "Connectors", "waited: sleeping", "waited: network", "computed");
            Path page = folder.resolve("start.html");
            user.with("CATBELL_PASSWORD", "0123456789-abcdefghijklmnop")
                    .ok("startup --node", tomcat.uri("/catbell/jolokia"), "--html", page);
            assertThat(page).content().contains(IMPORT).doesNotContain("http://", "https://");

            tomcat.manage("a", "reload");
            tomcat.awaitConsole("Catbell: /a is ready on shop-1. Took ");
            assertThat(user.ok("startup").out()).startsWith("Redeploy of /a on shop-1");
        }
    }

    @Test
    @Tag("matrix")
    void findsThemAmongParallelWebappsAndExplainsASlowerStart() {
        try (ServerUnderTest server = ServerUnderTest.start(slowServer()
                .webapp("shop", TestWebapp.SHOP)
                .webapp("z", TestWebapp.LOGBACK)
                .serverXml(xml -> xml.replace("<Host ", "<Host startStopThreads=\"3\" ")))) {
            assertTopCauses(
                    server.tomcat(), server.user().ok("startup --json").json().get(0));

            server.tomcat().stop();
            server.tomcat().edit("conf/catalina.properties", text -> text + "\nimport.millis=23000\n");
            server.tomcat().start().awaitConsole("slower than usual: Slow$PriceImport.afterPropertiesSet +20 s");
        }
    }

    @Test
    @Tag("matrix")
    void aDeadlockedStartRingsOnceAndSaysWhere() {
        SourceWebapp deadlock = new SourceWebapp().file("Locks.java", """
                package shop;
                @jakarta.servlet.annotation.WebListener public class Locks implements jakarta.servlet.ServletContextListener {
                    final java.util.concurrent.Phaser bothHoldOne = new java.util.concurrent.Phaser(2);
                    void take(Object first, Object second) { synchronized (first) { bothHoldOne.arriveAndAwaitAdvance(); synchronized (second) {} } }
                    public void contextInitialized(jakarta.servlet.ServletContextEvent event) { new Thread(() -> take("a", "b")).start(); take("b", "a"); }
                }""");
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_11)
                .listener("shop-1")
                .webapp("app", deadlock)
                .build()
                .launch()) {
            tomcat.awaitConsole("Catbell: shop-1 is stuck while starting. Deadlock in /app: Locks.take");
            tomcat.announcement();

            assertThat(new Shell(tomcat.catbellHome()).run("wait --timeout 3s").err())
                    .contains("/app: Locks.take, waiting for a lock");
            assertThat(tomcat.console()).containsOnlyOnce("is stuck");
        }
    }

    @Test
    @Tag("matrix")
    void theJarAdviceSparesEveryJarThatContributesAndTheApplicationStillWorks(@TempDir Path folder) throws IOException {
        SourceWebapp app = Applications.boot("3.5.16", "org.springframework.boot:spring-boot-starter-jooq:3.5.16")
                .file("META-INF/context.xml", "<Context/>")
                .file(
                        "WEB-INF/classes/config/application.properties",
                        "spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration")
                .jars(List.of(annotatedServletJar(folder)));
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1)
                .webapp("app", app)
                .prepare(tomcat -> tomcat.edit(
                        "conf/catalina.properties",
                        text -> text + "\ntomcat.util.scan.StandardJarScanFilter.jarsToScan=jackson-core-*.jar\n")))) {
            String line = server.user()
                    .ok("startup --json")
                    .json()
                    .get(0)
                    .path("advice")
                    .valueStream()
                    .map(advice -> advice.path("paste").asText())
                    .filter(paste -> paste.contains("jarsToSkip="))
                    .findFirst()
                    .orElseThrow();
            new Snapshot("json-startup-advice.txt")
                    .assertKeptBy(new JsonKeys()
                            .note("startup", server.user().ok("startup --json").tree())
                            .facts());
            assertThat(line)
                    .contains("jooq-", "jackson-databind-", "bootstrap.jar")
                    .doesNotContain(
                            "spring-web-", "spring-webmvc-", "logback-classic", "annotated.jar", "jackson-core-");

            server.tomcat().stop();
            server.tomcat().edit("conf/catalina.properties", text -> text + "\n" + line + "\n");
            server.tomcat().start();

            assertThat(Stream.of("POST /app/pay", "GET /app/annotated").map(server::status))
                    .containsOnly(200);
        }
    }

    @Test
    @Tag("matrix")
    void anAttributeTurnsItOff() {
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_9)
                .attribute("profiling", "false")
                .webapp("a", TestWebapp.PLAIN))) {
            assertThat(server.user().run("startup").err()).contains("Profiling is off");
        }
    }

    private static TomcatBuilder slowServer() {
        return TestTomcat.of(Distribution.TOMCAT_9)
                .webapp("slow", Applications.sources("slow-start").libraries(Applications.SPRING_5));
    }

    /** The delays are compared with what the webapp measured, so the machine's speed does not matter. */
    private static void assertTopCauses(TestTomcat tomcat, JsonNode profile) {
        List<String[]> planted = tomcat.console()
                .lines()
                .filter(line -> line.startsWith("planted "))
                .map(line -> line.split(" ", -1))
                .sorted(Comparator.comparingLong((String[] words) -> Long.parseLong(words[2]))
                        .reversed())
                .toList();
        assertThat(planted).hasSize(3);
        List<JsonNode> causes = profile.path("causes")
                .valueStream()
                .filter(cause -> cause.path("webapp").asText().equals("/slow"))
                .toList();
        for (int rank = 0; rank < planted.size(); rank++) {
            JsonNode cause = causes.get(rank);
            assertThat(cause.path("method").asText()).isEqualTo(planted.get(rank)[1]);
            assertThat(cause.path("millis").asLong())
                    .isCloseTo(Long.parseLong(planted.get(rank)[2]), withinPercentage(10));
        }
    }

    private static Path annotatedServletJar(Path folder) {
        new SourceWebapp().file("Annotated.java", """
                package plugin;
                @jakarta.servlet.annotation.WebServlet("/annotated") public class Annotated extends jakarta.servlet.http.HttpServlet {
                    protected void doGet(jakarta.servlet.http.HttpServletRequest request, jakarta.servlet.http.HttpServletResponse response) {}
                }""").writeTo(folder, Distribution.TOMCAT_10_1);
        Path jar = folder.resolve("annotated.jar");
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                jar.toString(),
                                "-C",
                                folder.resolve("WEB-INF/classes").toString(),
                                "."))
                .isZero();
        return jar;
    }

    @Test
    @Tag("matrix")
    void advisesOnWebappsThatWaitInTurnAndOnASmallHeap() {
        String listener = """
                package shop;
                @jakarta.servlet.annotation.WebListener public class Start implements jakarta.servlet.ServletContextListener {
                    public void contextInitialized(jakarta.servlet.ServletContextEvent event) { %s }
                }""";
        SourceWebapp waits = new SourceWebapp()
                .file(
                        "Start.java",
                        listener.formatted("java.util.concurrent.locks.LockSupport.parkNanos(3_000_000_000L);"));
        SourceWebapp churns = new SourceWebapp().file("Start.java", listener.formatted("""
                Object[] live = new Object[700_000];
                for (long end = System.nanoTime() + 5_000_000_000L; System.nanoTime() < end;) { java.util.Arrays.setAll(live, index -> new long[6]); }"""));
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_9)
                .jvmOptions("-Xmx80m")
                .webapp("a", waits)
                .webapp("b", waits)
                .webapp("c", churns))) {
            assertThat(server.user().ok("startup").out())
                    .contains("startStopThreads=\"3\"", "-Xmx256m")
                    .doesNotContain("jarsToSkip", "/etc/hosts");
        }
    }
}
