package dev.catbell.acceptance.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.Zips;
import dev.catbell.acceptance.released.JsonKeys;
import dev.catbell.acceptance.released.Snapshot;
import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.HealthReading;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Planted trouble in a stock Tomcat. The order matters, because a deadlock cannot be ended. */
@Tag("end-to-end")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HealthTest {

    private static final String OWN = "com.acme.shop.Trouble.";
    private static final String SECRET = "m4rk3r";

    private TestTomcat tomcat;
    private Shell user;

    @BeforeAll
    void startNode() {
        tomcat = TroubledShop.on(TestTomcat.of(Distribution.TOMCAT_10_1).listener("shop-1"))
                .jvmOptions("-Dpayment.secret=" + SECRET)
                .start();
        tomcat.announcement();
        user = new Shell(tomcat.catbellHome());
    }

    @AfterAll
    void stopNode() {
        tomcat.close();
    }

    @Test
    @Order(1)
    void aServerWhosePoolsAreFullAndTurnOverHasNoFinding() {
        tomcat.get("/shop/do/session");
        AtomicBoolean loading = new AtomicBoolean(true);
        List<Thread> visitors = Stream.generate(() -> DaemonThreads.start("visitor", () -> {
                    while (loading.get()) {
                        tomcat.get("/shop/do/query?pool=shop");
                    }
                }))
                .limit(32)
                .toList();
        HealthMXBean health = tomcat.mxbean(HealthMXBean.class);
        Set<Long> pointsWithWaiters = new HashSet<>();
        List<HealthFinding> findings = new ArrayList<>();
        await().atMost(Shell.PATIENCE).until(() -> {
            HealthReading reading = health.getReading();
            if (reading != null) {
                findings.addAll(reading.findings());
                if (reading.databasePools().stream().anyMatch(pool -> pool.waiting() > 0)) {
                    pointsWithWaiters.add(reading.figures().time());
                }
            }
            return pointsWithWaiters.size() >= 3;
        });
        loading.set(false);
        await().atMost(Shell.PATIENCE).until(() -> visitors.stream().noneMatch(Thread::isAlive));

        assertThat(findings).isEmpty();
        JsonNode node = user.ok("health --json").json().get(0);
        assertThat(node.path("databasePools")
                        .valueStream()
                        .map(pool -> pool.path("name").asText() + " "
                                + pool.path("kind").asText() + " " + pool.path("limit")))
                .containsExactlyInAnyOrder("shop Hikari 2", "jdbc/orders DBCP 2", "jdbc/reports Tomcat JDBC 2");
        assertThat(node.path("sessions").asInt()).isOne();
        assertThat(node.path("heapAfterCollection").asLong()).isPositive();
        assertThat(user.ok("health").out()).contains("of 8", "No finding.");
    }

    @Test
    @Order(2)
    void aDrainedPoolIsNamedWhileEveryRequestThreadIsStuck_andRingsOnce() {
        tomcat.get("/shop/do/drain?pool=shop");
        List<CompletableFuture<Integer>> stuck = TroubledShop.sendAll(
                tomcat, 10, "/query;jsessionid=" + SECRET + "?pool=shop&mail=" + SECRET + "&" + SECRET);

        TroubledShop.awaitFindings(
                user,
                findings -> findings.containsPattern("All 8 request threads of \\S+ are busy; 8 wait for a connection"
                                + " from pool shop, in " + OWN + "findProduct")
                        .contains("Pool shop is exhausted: All 2 connections of pool shop (/shop) are in use"));
        Shell.Run requests = user.ok("requests --json");
        assertThat(requests.json())
                .filteredOn(request -> request.path("inFlight").asBoolean())
                .hasSize(8)
                .allSatisfy(request -> {
                    assertThat(request.path("route").asText()).isEqualTo("GET /shop/do/*");
                    assertThat(request.path("target").asText()).isEqualTo("/shop/do/query?pool=…&mail=…&…");
                    assertThat(request.path("activity").asText()).isEqualTo("waiting for a database connection");
                    assertThat(request.path("frame").asText()).startsWith(OWN + "findProduct(Trouble.java:");
                });
        assertThat(user.ok("threads --summary").out())
                .contains("8 threads waiting for a database connection in " + OWN + "findProduct")
                .doesNotContain("Poller", "Acceptor", "catbell-", SECRET);
        assertThat(requests.out() + user.ok("requests").out())
                .contains("GET /shop/do/query?pool=…")
                .doesNotContain(SECRET);
        assertThat(user.ok("threads").out()).contains(" /shop/do/query;").doesNotContain(SECRET);

        TroubledShop.calm(user);
        assertThat(stuck).allMatch(request -> request.join() == 200);
        await().atMost(Shell.PATIENCE)
                .until(() -> user.ok("changes --history --json").column("event").contains("recovered"));
        assertThat(user.ok("requests").out())
                .contains("No request is in flight", "waiting for a database connection in " + OWN + "findProduct")
                .doesNotContain(SECRET);
        assertThat(tomcat.console().lines().filter(line -> line.contains("Catbell: shop-1: ")))
                .hasSize(1);
    }

    @Test
    @Order(3)
    void anAsynchronousRequestIsInFlightUntilItIsCompleted() {
        CompletableFuture<Integer> parked =
                TroubledShop.sendAll(tomcat, 1, "/park").get(0);
        await().atMost(Shell.PATIENCE)
                .until(() -> user.ok("requests").out().contains("waiting for an asynchronous result"));

        tomcat.get("/shop/do/complete");

        assertThat(parked.join()).isEqualTo(200);
        await().atMost(Shell.PATIENCE).until(() -> user.ok("requests").out().contains("No request is in flight"));
    }

    @Test
    @Order(3)
    void aFilterThatHasPassedTheRequestOnIsNotBlamed() throws IOException {
        Files.write(tomcat.base().resolve("webapps/shop/catalog.pdf"), new byte[32 << 20]);
        try (Socket neverReads = new Socket(InetAddress.getLoopbackAddress(), tomcat.port())) {
            // With a range of several parts, Tomcat writes the file on the request's thread.
            neverReads
                    .getOutputStream()
                    .write("GET /shop/catalog.pdf HTTP/1.1\r\nHost: localhost\r\nRange: bytes=0-9,20-\r\n\r\n"
                            .getBytes(UTF_8));

            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(user.ok("requests --json").json())
                            .filteredOn(request -> request.path("inFlight").asBoolean())
                            .singleElement()
                            .matches(request -> request.path("frame").asText().equals("serving a static file")
                                    && request.path("activity").asText().equals("waiting for the client")));
        }
    }

    @Test
    @Order(4)
    void aBusyLoopAndAHeldLockAreNamed(@TempDir Path folder) {
        tomcat.get("/shop/do/spin");
        List<CompletableFuture<Integer>> queued = TroubledShop.sendAll(tomcat, 4, "/stock");

        await().atMost(Shell.PATIENCE).untilAsserted(() -> {
            JsonNode summary = user.ok("threads --summary --json").json().get(0);
            assertThat(summary.at("/busiest/0/thread").asText()).isEqualTo("indexer");
            assertThat(summary.at("/busiest/0/frame").asText()).startsWith(OWN + "reindex");
            assertThat(summary.at("/blockers/0/waiting").asInt()).isEqualTo(3);
            assertThat(summary.at("/blockers/0/frame").asText()).startsWith(OWN + "awaitCalm");
            assertThat(summary.at("/blockers/0/waitersFrame").asText()).startsWith(OWN + "reserveStock");
        });
        CompletableFuture<Integer> elsewhere =
                TroubledShop.sendAll(tomcat, 1, "/count-stock").get(0);
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(user.ok("threads --summary").out())
                        .contains("4 wait for it, 3 of them in " + OWN + "reserveStock"));
        Path page = folder.resolve("profile.html");
        JsonNode methods = user.ok("profile --duration 1s --json --html", page)
                .json()
                .get(0)
                .path("methods");
        TroubledShop.calm(user);

        assertThat(methods.valueStream()
                        .max(Comparator.comparingLong(
                                method -> method.path("computingMillis").asLong())))
                .map(method -> method.path("method").asText())
                .contains(OWN + "reindex");
        assertThat(methods.valueStream())
                .filteredOn(method -> method.path("method").asText().equals(OWN + "reserveStock"))
                .singleElement()
                .matches(method -> method.path("waitingMillis").asLong() > 2000
                        && method.path("computingMillis").asLong() == 0);
        assertThat(page).content().contains("Profile of shop-1", OWN + "reindex");
        assertThat(queued).allMatch(request -> request.join() == 200);
        assertThat(elsewhere.join()).isEqualTo(200);
    }

    @Test
    @Order(5)
    void deadlocksOnMonitorsAndLocksAreNamed_butNoWaitThatWillEnd() {
        Stream.of("/timed-locks", "/monitors", "/locks").forEach(path -> tomcat.get("/shop/do" + path));

        TroubledShop.awaitFindings(
                user,
                findings -> findings.contains(
                                "checkout waits for refund in " + OWN + "transfer",
                                "pricing waits for taxing in " + OWN + "recalculate")
                        .doesNotContain("patient"));
        assertThat(user.ok("threads --summary --json").json().get(0).path("deadlocks"))
                .hasSize(2);
        await().atMost(Shell.PATIENCE).until(() -> tomcat.console().contains("Catbell: shop-1: Deadlock"));
    }

    @Test
    @Order(5)
    void theSummarySaysThatItCannotNameTheReadersOfALock() {
        assertThat(user.ok("threads --summary").err()).doesNotContain("read-write lock");
        tomcat.get("/shop/do/upgrade");

        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(user.ok("threads --summary").err())
                        .contains("does not name who holds the read-write lock for which 1 thread waits"));
    }

    @Test
    @Order(6)
    void theReportListsWhatItHolds_andHoldsNoSecret(@TempDir Path folder) throws IOException {
        tomcat.get("/shop/do/slow?millis=soon");
        Path zip = folder.resolve("ticket.zip");
        String listing = user.ok("report -o", zip).out();

        Map<String, String> files = Zips.texts(zip);
        assertThat(files.remove("contents.txt")).isEqualTo(listing.replace(System.lineSeparator(), "\n"));
        assertThat(listing).contains(files.keySet()).doesNotContain("MISSING");
        assertThat(files.get("shop-1/health.txt")).contains("Deadlock");
        assertThat(files.get("shop-1/requests.txt")).contains("/shop/do/query?pool=…");
        assertThat(files.get("shop-1/node.txt")).contains("Apache Tomcat/10.1", "-Dpayment.secret=********");
        assertThat(files.get("shop-1/exceptions.txt")).contains("NumberFormatException", OWN + "doGet");
        assertThat(files.get("shop-1/warnings.txt")).contains("threw exception");
        assertThat(files.get("shop-1/changes.txt")).contains("calm");
        assertThat(files.get("shop-1/config.txt")).contains("payment.secret=********");
        assertThat(files.values()).noneMatch(text -> text.contains(SECRET));
    }

    /** The keys that show only while something is wrong. */
    @Test
    @Order(7)
    void everyReleasedJsonKeyOfTroubleIsStillPrinted() {
        tomcat.get("/shop/do/spin");
        List<CompletableFuture<Integer>> queued = TroubledShop.sendAll(tomcat, 3, "/stock");
        JsonKeys keys = new JsonKeys();

        await().atMost(Shell.PATIENCE).untilAsserted(() -> {
            for (String command : List.of("health", "requests", "threads --summary", "exceptions")) {
                keys.note(command, user.ok(command + " --json").tree());
            }
            keys.note("profile", user.ok("profile --duration 500ms --json").tree());
            assertThat(keys.facts()).contains("threads --summary [].blockers[]", "threads --summary [].busiest[]");
            new Snapshot("json-trouble.txt").assertKeptBy(keys.facts());
        });

        TroubledShop.calm(user);
        assertThat(queued).allMatch(request -> request.join() == 200);
    }
}
