package dev.catbell.acceptance.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Jdks;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Health on other pools, servers and transports. */
@Tag("matrix")
class HealthElsewhereTest {

    private static final String OWN = "com.acme.shop.Trouble.";
    private static final String TOKEN = "Zx81kQp7Lr05vTn3Yc6Hb2Jd9Fg4Ms-0123";

    @ParameterizedTest
    @EnumSource(names = {"TOMCAT_8_5", "TOMCAT_11"})
    void eachKindOfPoolIsNamedWhenItIsDrained(Distribution distribution) {
        try (TestTomcat tomcat =
                TroubledShop.on(TestTomcat.of(distribution).listener("shop-1")).start()) {
            tomcat.announcement();
            Shell user = new Shell(tomcat.catbellHome());
            List<CompletableFuture<Integer>> stuck = new ArrayList<>();
            for (String pool : List.of("jdbc/orders", "jdbc/reports", "hidden")) {
                tomcat.get("/shop/do/drain?pool=" + pool);
                stuck.addAll(TroubledShop.sendAll(tomcat, 2, "/query?pool=" + pool));
            }

            String waiters = ".* 2 threads wait for one, in " + OWN + "findProduct";
            TroubledShop.awaitFindings(
                    user,
                    findings -> findings.containsPattern("Pool jdbc/orders is exhausted" + waiters)
                            .containsPattern("Pool jdbc/reports is exhausted" + waiters)
                            .containsPattern("A Hikari pool that Catbell cannot read" + waiters)
                            .doesNotContain("Pool shop"));
            TroubledShop.calm(user);
            assertThat(stuck).allMatch(request -> request.join() == 200);
            TroubledShop.awaitFindings(user, AbstractStringAssert::isEmpty);
        }
    }

    @Test
    void aNodeWithoutAFreeThreadAnswersThroughTheRelay_toAReadOnlyToken(@TempDir Path home) {
        List<Integer> ports = List.of(Ports.free(), Ports.free());
        String executor =
                "<Executor name='shared' namePrefix='web-' maxThreads='4' minSpareThreads='1'/><Connector executor='shared'";
        try (TestTomcat entry = relayed("entry", ports, 0)
                        .attribute("httpReadToken", TOKEN)
                        .start();
                TestTomcat shop = TroubledShop.on(relayed("shop-1", ports, 1))
                        .serverXml(xml -> xml.replace("<Connector", executor))
                        .start()) {
            Shell user = new Shell(home).with("CATBELL_PASSWORD", TOKEN);
            Object[] where = {"--node", entry.uri("/").toString()};
            await().atMost(Shell.PATIENCE)
                    .until(() -> user.run("nodes", where).out().contains("shop-1"));
            shop.get("/shop/do/spin");
            TroubledShop.sendAll(shop, 5, "/stock");

            TroubledShop.awaitFindings(
                    user,
                    findings -> findings.contains(
                            "All 4 request threads of shared are busy; 3 are waiting for a lock in " + OWN
                                    + "reserveStock",
                            "1 more connection waits"),
                    where);
            assertThat(user.ok("requests", where).out()).contains("In flight: 4");
            assertThat(user.ok("threads --summary", where).out()).contains("3 wait for it in " + OWN + "reserveStock");
            assertThat(user.ok("profile --duration 3s", where).out()).contains(OWN + "reindex");
            assertThat(user.ok("report -o " + home.resolve("report.zip"), where).out())
                    .contains("entry/health.txt", "shop-1/thread-dump.txt");
        }
    }

    @Test
    void requestsOnVirtualThreadsAreSeen_andWhatLacksThemSaysSo() {
        Optional<Path> jdk = Jdks.find(25);
        assumeTrue(jdk.isPresent(), "There is no JDK 25.");
        try (TestTomcat tomcat = TroubledShop.on(
                        TestTomcat.of(Distribution.TOMCAT_11).listener("shop-1"))
                .jdk(jdk.orElseThrow())
                .serverXml(xml -> xml.replace("<Connector", "<Connector useVirtualThreads='true'"))
                .start()) {
            tomcat.announcement();
            Shell user = new Shell(tomcat.catbellHome());
            tomcat.get("/shop/do/drain?pool=shop");
            TroubledShop.sendAll(tomcat, 20, "/query?pool=shop");

            TroubledShop.awaitFindings(
                    user, findings -> findings.contains("20 threads wait for one, in " + OWN + "findProduct"));
            Shell.Run summary = user.ok("threads --summary");
            assertThat(summary.out()).doesNotContain("takeVirtualThreadListToUnblock");
            assertThat(List.of(
                            summary.err(),
                            user.ok("profile --duration 1s").err(),
                            user.ok("threads").out()))
                    .allMatch(text -> text.contains("uses virtual threads"));
        }
    }

    @Test
    void withRecordingOffNothingWatches_andTheCommandsSaySo() {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_9)
                .listener("shop-1")
                .attribute("recording", "false")
                .start()) {
            tomcat.announcement();
            Shell user = new Shell(tomcat.catbellHome());

            assertThat(List.of(user.run("health"), user.run("requests")))
                    .allMatch(run -> run.status() == 1 && run.err().contains("Recording is off"));
            assertThat(user.ok("threads").out()).doesNotContain("catbell-health", "catbell-gauges");
            assertThat(user.ok("threads --summary").out()).contains("idle");
        }
    }

    private static TomcatBuilder relayed(String name, List<Integer> ports, int index) {
        return TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener(name)
                .lib(Shell.APP.resolve("lib/share/catbell-relay.jar"))
                .attribute("relaySecret", TOKEN + "-relay")
                .attribute("relayBind", "127.0.0.1")
                .attribute("relayPort", ports.get(index).toString())
                .attribute(
                        "relayHosts",
                        ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(",")));
    }
}
