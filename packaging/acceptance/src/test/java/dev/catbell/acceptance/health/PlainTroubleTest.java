package dev.catbell.acceptance.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.watch.Watch;
import dev.catbell.common.notice.Notice;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Jdks;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is plainly wrong with a server is a finding, and a well used one has none. */
@Tag("matrix")
class PlainTroubleTest {
    private static final String OWN = "com.acme.shop.Breakage.";

    /** Tomcat 11's Poller outlives the {@code ThreadDeath} that stands in for an error. */
    @ParameterizedTest
    @EnumSource(names = {"TOMCAT_8_5", "TOMCAT_10_1"})
    void oneFaultAfterAnother(Distribution distribution) throws IOException {
        try (TestTomcat tomcat = TroubledShop.on(TestTomcat.of(distribution).listener("shop-1"))
                .webapp("old", TestWebapp.BROKEN)
                .start()) {
            tomcat.announcement();
            Shell user = new Shell(tomcat.catbellHome());
            TroubledShop.awaitFindings(
                    user, findings -> findings.hasLineCount(1).contains("Webapp /old failed to start"));

            differentFaultsAreDifferentGroups(tomcat, user);
            tasksHoldTheRequestThreads(tomcat, user);
            theDatabaseIsSilent(tomcat, user);

            // Tomcat drops the connection of a request that ran out of memory.
            assertThatThrownBy(() -> tomcat.get("/shop/break/direct")).isInstanceOf(UncheckedIOException.class);
            TroubledShop.awaitFindings(
                    user,
                    findings ->
                            findings.containsPattern("It ran out of memory: .* in " + OWN + "doGet.*direct buffer"));

            tomcat.get("/shop/break/thread?value=Poller");
            TroubledShop.awaitFindings(
                    user, findings -> findings.contains("Port " + tomcat.port() + " takes no requests", "Poller"));
            try (Socket visitor = new Socket(InetAddress.getLoopbackAddress(), tomcat.port())) {
                visitor.setSoTimeout(1000);
                visitor.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
                assertThatThrownBy(visitor.getInputStream()::read).isInstanceOf(SocketTimeoutException.class);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"G1", "Parallel", "Z"})
    void aWellUsedHeapIsNoFinding_andAFullOneIs(String collector) {
        try (TestTomcat tomcat = TroubledShop.on(
                        TestTomcat.of(Distribution.TOMCAT_10_1).listener("shop-1"))
                .stockJvm()
                .jvmOptions("-XX:+Use" + collector + "GC", "-Xmx256m", "-Xms256m", "-XX:TieredStopAtLevel=1")
                .start()) {
            tomcat.announcement();
            Shell user = new Shell(tomcat.catbellHome());
            assertThat(tomcat.get("/shop/break/fill?value=60").statusCode()).isEqualTo(200);
            await().during(Duration.ofSeconds(18))
                    .atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> {
                        IntStream.range(0, 10).forEach(turn -> tomcat.get("/shop/break/work"));
                        assertThat(TroubledShop.findings(user)).isEmpty();
                    });

            tomcat.get("/shop/break/fill?value=92");
            await().atMost(Shell.PATIENCE).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
                IntStream.range(0, 10).forEach(turn -> tomcat.get("/shop/break/work"));
                assertThat(TroubledShop.findings(user)).contains("The heap is nearly full");
            });
        }
    }

    @Test
    void virtualThreadsOfAnyExecutorQualifyTheGoodNews() {
        Optional<Path> jdk = Jdks.find(25);
        assumeTrue(jdk.isPresent(), "There is no JDK 25.");
        try (TestTomcat tomcat = TroubledShop.on(
                        TestTomcat.of(Distribution.TOMCAT_11).listener("shop-1"))
                .jdk(jdk.orElseThrow())
                .start()) {
            tomcat.announcement();
            Shell user = new Shell(tomcat.catbellHome());
            assertThat(user.ok("health").all()).doesNotContain("virtual");

            assertThat(tomcat.get("/shop/break/virtual").statusCode()).isEqualTo(200);

            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(user.ok("health").all())
                            .contains("runs virtual threads", "No finding in what could be read."));
        }
    }

    @Test
    void aNodeThatDiesRingsAndStaysListedUntilItIsBackOrDismissed(@TempDir Path home) {
        try (TestTomcat living = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("living")
                        .catbellHome(home)
                        .start();
                TestTomcat dying = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("dying", "web")
                        .catbellHome(home)
                        .start();
                Session session = new Shell(home).catbell().open(Environment.LOCAL, "")) {
            Shell user = new Shell(home);
            user.ok("wait --node living --node dying");
            Heard heard = new Heard();
            Watch watch = session.watch(heard);
            await().atMost(Shell.PATIENCE)
                    .until(() -> heard.nodes.stream()
                                    .filter(node -> node.status() != null)
                                    .count()
                            == 2);

            dying.kill();

            await().atMost(Shell.PATIENCE)
                    .until(() ->
                            heard.nodes.stream().anyMatch(NodeView::dead) && heard.titles.contains("dying has died"));
            watch.close();
            assertThat(heard.titles).containsOnlyOnce("dying has died");
            assertThat(List.of(user.run("nodes"), user.run("health"), user.run("health --group web")))
                    .allMatch(run -> run.status() == 1
                            && run.all().contains("dying")
                            && run.all().contains("ended without stopping"))
                    .noneMatch(run -> run.all().contains("No finding."));
            assertThat(user.ok("wait").all() + user.ok("log set com.shop debug").out())
                    .doesNotContain("dying");

            dying.start();
            user.ok("wait --node dying");
            assertThat(user.ok("nodes").out()).doesNotContain("DEAD");

            dying.kill();
            assertThat(user.ok("dismiss --node dying").out()).contains("Dismissed dying.");
            living.stop();
            assertThat(user.run("nodes").all()).contains("No node is running");
        }
    }

    private static void differentFaultsAreDifferentGroups(TestTomcat tomcat, Shell user) {
        String sql = "/sql?url=jdbc:h2:mem:x&value=";
        Stream.of(
                        sql + "select+*+from+lost_table",
                        sql + "select+lost_column+from+dual",
                        "/pay?value=1",
                        "/pay?value=two",
                        "/ship")
                .forEach(path -> assertThat(tomcat.get("/shop/break" + path).statusCode())
                        .isEqualTo(500));

        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(user.ok("exceptions --json").json())
                        .filteredOn(group -> group.path("place").asText().startsWith(OWN))
                        .extracting(group -> group.path("count").asInt())
                        .containsExactlyInAnyOrder(1, 1, 2, 1));
    }

    private static void tasksHoldTheRequestThreads(TestTomcat tomcat, Shell user) {
        List<CompletableFuture<Integer>> held =
                TroubledShop.sendAll(tomcat, TroubledShop.REQUEST_THREADS + 2, "/../break/task");

        TroubledShop.awaitFindings(
                user, findings -> findings.contains("No request thread is free", "8 are sleeping in " + OWN + "pause"));
        await().atMost(Shell.PATIENCE).pollInterval(Duration.ofMillis(500)).until(() -> {
            TroubledShop.calm(user);
            return held.stream().allMatch(CompletableFuture::isDone);
        });
    }

    /** The system accepts the connection, and nobody ever reads from it. */
    private static void theDatabaseIsSilent(TestTomcat tomcat, Shell user) throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            TroubledShop.sendAll(
                    tomcat, 1, "/../break/sql?url=jdbc:h2:tcp://127.0.0.1:" + silent.getLocalPort() + "/shop");

            TroubledShop.awaitFindings(
                    user, findings -> findings.contains("The database does not answer", OWN + "query"));
        }
    }

    private static final class Heard implements Watch.Listener {
        final List<String> titles = new CopyOnWriteArrayList<>();
        volatile List<NodeView> nodes = List.of();

        @Override
        public void nodes(List<NodeView> seen) {
            nodes = seen;
        }

        @Override
        public void notice(Notice notice) {
            titles.add(notice.title());
        }
    }
}
