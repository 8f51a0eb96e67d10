package dev.catbell.acceptance.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.Traffic;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.client.internal.readings.Readings;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every read command against servers that are in trouble, under traffic. A server with {@code ExitOnOutOfMemoryError}
 * dies at the first shortage that a command causes, even one that is caught.
 */
@Tag("matrix")
class TroubledServersTest {
    private static final String EXIT = "-XX:+ExitOnOutOfMemoryError";
    private static final int REQUEST_THREADS = 6;

    @TempDir
    Path folder;

    @Test
    void withASmallHeapAndThousandsOfDeepThreadsEveryCommandAnswers() {
        try (HazardShop shop = start("-Xmx96m", "-XX:+UseSerialGC", EXIT)) {
            shop.does("threads?2000");
            shop.does("fill-heap?16000");
            shop.tomcat().mxbean(TailMXBean.class).read(-1);
            shop.does("shout?1000");

            Map<String, Shell.Run> runs = readEverythingUnderTraffic(shop);

            assertThat(runs)
                    .allSatisfy((line, run) -> assertThat(run.all()).as(line).doesNotContain("left, and this needs"));
            assertThat(runs.get("threads").out()).contains("SHORTENED", "Hazards.descend", "\"worker-0\"");
            assertThat(runs.get("threads --summary").all()).contains("Hazards.descend", "stacks are left out");
            assertThat(runs.get("exceptions").out()).contains("Hazards.run:1000");
        }
    }

    @Test
    void withTheHeapNearlyFullTheCostlyCommandsSayWhyNot_andHealthAnswers() {
        try (HazardShop shop = start("-Xmx96m", "-XX:+UseSerialGC", EXIT)) {
            shop.does("fill-heap?3500");

            Map<String, Shell.Run> runs = readEverythingUnderTraffic(shop);

            assertThat(runs.get("threads").all()).contains("heap has", "jcmd");
            assertThat(runs.get("health").status()).isZero();
        }
    }

    @Test
    void withLittleMetaspaceTheApplicationCanStillLoadAClass() {
        try (HazardShop shop = start("-XX:MaxMetaspaceSize=64m", EXIT)) {
            shop.does("fill-metaspace?2500");

            Map<String, Shell.Run> runs = readEverythingUnderTraffic(shop);

            assertThat(runs.values())
                    .anySatisfy(run -> assertThat(run.all()).containsPattern("(Metaspace|Class Space) has"));
            assertThat(runs.get("health").status()).isZero();
            shop.does("new-class");
        }
    }

    @Test
    void withNoMetaspaceAtAllRequestsWork_andADisabledEndpointStaysOff() {
        try (HazardShop shop = start("-XX:MaxMetaspaceSize=48m")) {
            shop.user().ok("endpoints disable pay");
            shop.user().ok("log set root debug --only path:/shop/do");
            // Tomcat and the application need classes of their own for these, and for the many calls that follow.
            for (int request = 0; request < 120; request++) {
                assertThat(shop.tomcat().get("/shop/none").statusCode()).isEqualTo(404);
                shop.does("new-class");
                shop.does("warn");
            }

            shop.does("fill-metaspace?0");

            for (int request = 0; request < 40; request++) {
                shop.does("warn");
                assertThat(shop.tomcat().get("/shop/pay").statusCode()).isEqualTo(404);
            }
            readEverythingUnderTraffic(shop, "2s");
        }
    }

    @Test
    void withNoRequestThreadFreeEveryCommandAnswers() {
        try (HazardShop shop = HazardShop.startNode(TestTomcat.of(Distribution.TOMCAT_10_1)
                .serverXml(xml ->
                        xml.replace("minSpareThreads", "maxThreads=\"" + REQUEST_THREADS + "\" minSpareThreads")))) {
            List<CompletableFuture<Integer>> held = new ArrayList<>();
            for (int thread = 0; thread < REQUEST_THREADS + 3; thread++) {
                held.add(shop.send("/shop/do/hold"));
            }
            await().atMost(Shell.PATIENCE)
                    .until(() -> shop.user().ok("health").out().contains("No request thread is free"));

            Map<String, Shell.Run> runs;
            try (Traffic traffic = new Traffic(shop.tomcat().uri("/shop/do/warn"))) {
                runs = readEverything(shop, "2m");
                shop.user().ok("config set hazards.released true");
                traffic.awaitMore();
            }

            assertThat(runs.get("requests").out()).contains("/shop/do/hold");
            assertThat(runs.get("threads").out()).contains("Hazards.service");
            assertThat(held).allSatisfy(request -> assertThat(request.join()).isEqualTo(200));
        }
    }

    @ParameterizedTest
    @CsvSource({"-XX:MaxMetaspaceSize=64m, fill-metaspace?600, Metaspace has", "-Xmx96m, fill-heap?5000, heap has"})
    void attachRefusesAServerWithoutRoom(String option, String trouble, String reason) {
        try (HazardShop shop =
                HazardShop.start(TestTomcat.of(Distribution.TOMCAT_10_1).jvmOptions(option, EXIT))) {
            shop.does("new-class");
            shop.does(trouble);

            Shell.Run refused =
                    shop.user().run("attach", shop.tomcat().process().pid());

            assertThat(refused.status()).isNotZero();
            assertThat(refused.err()).contains(reason, "nothing was loaded");
            shop.does("new-class");
        }
    }

    private static HazardShop start(String... jvmOptions) {
        HazardShop shop =
                HazardShop.startNode(TestTomcat.of(Distribution.TOMCAT_10_1).jvmOptions(jvmOptions));
        shop.does("warn");
        return shop;
    }

    private Map<String, Shell.Run> readEverythingUnderTraffic(HazardShop shop) {
        return readEverythingUnderTraffic(shop, "2m");
    }

    private Map<String, Shell.Run> readEverythingUnderTraffic(HazardShop shop, String timeout) {
        try (Traffic traffic = new Traffic(shop.tomcat().uri("/shop/do/warn"))) {
            traffic.awaitMore();
            Map<String, Shell.Run> runs = readEverything(shop, timeout);
            traffic.awaitMore();
            return runs;
        }
    }

    /** The commands come from the list of readings, so a new one joins by itself. Three others read too. */
    private Map<String, Shell.Run> readEverything(HazardShop shop, String timeout) {
        List<String> lines = new ArrayList<>(List.of("log tail --for 2s", "mbean get java.lang:*", "doctor"));
        Readings.all().forEach(reading -> lines.addAll(reading.commandLines()));
        Map<String, Shell.Run> runs = new LinkedHashMap<>();
        lines.forEach(line -> runs.put(line, shop.user().run(line, "--timeout", timeout)));
        runs.put("report", shop.user().run("report --timeout " + timeout + " -o", folder.resolve("report.zip")));
        assertThat(runs)
                .allSatisfy((line, run) ->
                        assertThat(run.status()).as("%s: %s", line, run.all()).isLessThan(2));
        assertThat(shop.tomcat().process().isAlive()).as(shop.tomcat()::console).isTrue();
        return runs;
    }
}
