package dev.catbell.benchmarks;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.client.changes.Edit;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.TestTomcat;
import java.io.InputStream;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Requests a second on the demo shop, with and without the listener, which counts, records and has ten other
 * operations disabled, and again with a level for requests that never come. One JVM can be
 * some percent faster than its twin, so several sets are measured, each in short alternating bursts.
 */
final class CountingBenchmark {
    private static final String PATH =
            "/occ/v2/electronics/products/1001?fields=code,name,price(formattedValue),images(DEFAULT)";

    private static final int DISABLED = 10;

    /** By count and not by time, because the compilers go by counts, and a slow hour must not leave their work undone. */
    private static final int WARM_UP_REQUESTS = 75_000;

    /** JVMs differ more than one JVM's samples do, so the time goes into many sets. */
    private static final int SETS = Integer.getInteger("counting.sets", 9);

    private static final int SAMPLES = 15;
    private static final int BURSTS_PER_SAMPLE = 10;
    static final int CLIENTS = 4;
    private static final Duration BURST = Duration.ofMillis(100);

    private CountingBenchmark() {}

    /** What the listener does, if there is one. */
    private enum Setup {
        NONE("no listener"),
        RECORDING("Throughput with counting and all recording on"),
        ONLY("Throughput with all recording on, and an `--only` change that matches nothing");

        final String title;

        Setup(String title) {
            this.title = title;
        }
    }

    static void run(Bench bench) throws Exception {
        Map<Setup, Samples> rates = new EnumMap<>(Setup.class);
        Random random = new Random(1);
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS, new DaemonThreads("load"));
        // Each set-up takes each place in the order of starting equally often.
        List<Setup> startOrder = new ArrayList<>(List.of(Setup.values()));
        for (int set = 0; set < SETS; set++) {
            Map<Setup, TestTomcat> servers = new EnumMap<>(Setup.class);
            try {
                startOrder.forEach(setup ->
                        servers.put(setup, bench.shop(setup != Setup.NONE).start()));
                servers.forEach(CountingBenchmark::prepare);
                List<TestTomcat> order = new ArrayList<>(servers.values());
                warmUp(order, clients);
                for (int sample = 0; sample < SAMPLES; sample++) {
                    Map<TestTomcat, Double> measured = rates(order, random, clients);
                    servers.forEach((setup, server) ->
                            rates.computeIfAbsent(setup, first -> new Samples()).add(measured.get(server)));
                }
                servers.forEach(CountingBenchmark::check);
            } finally {
                servers.values().forEach(TestTomcat::close);
            }
            Collections.rotate(startOrder, 1);
            System.err.println("Set " + (set + 1) + " of " + SETS + " is measured.");
        }
        Samples without = rates.remove(Setup.NONE);
        rates.forEach((setup, with) ->
                with.printPairedWith(setup.title, Setup.NONE.title, without, "requests/s", "at least 0.95"));
        rates.forEach(
                (setup, with) -> System.out.println(setup.title + ", by set: " + with.ratiosByBatch(without, SAMPLES)));
    }

    private static void prepare(Setup setup, TestTomcat server) {
        if (setup != Setup.NONE) {
            disableOthers(server.mxbean(EndpointsMXBean.class));
        }
        if (setup == Setup.ONLY) {
            debugForNobody(server.mxbean(ChangesMXBean.class));
        }
    }

    /** In turns, so that none lies idle for long. */
    static void warmUp(List<TestTomcat> servers, ExecutorService clients) throws Exception {
        Map<TestTomcat, Integer> answered = new HashMap<>();
        servers.forEach(server -> answered.put(server, 0));
        while (Collections.min(answered.values()) < WARM_UP_REQUESTS) {
            for (TestTomcat server : servers) {
                answered.merge(server, burst(server, clients), Integer::sum);
            }
        }
    }

    private static void debugForNobody(ChangesMXBean changes) {
        Edit edit = Edit.logOnly("root", "DEBUG", "header:X-Debug=nobody");
        long now = System.currentTimeMillis();
        ChangeResult result = changes.apply(List.of(new Change(
                        "only",
                        edit.kind(),
                        edit.key(),
                        edit.value(),
                        List.of(),
                        List.of(),
                        "",
                        "benchmark",
                        now,
                        now,
                        Lifetime.RESTART,
                        0,
                        0)))
                .get(0);
        if (result.outcome() != ChangeResult.Outcome.APPLIED || result.places().isEmpty()) {
            throw new IllegalStateException("The level was not set: " + result);
        }
    }

    private static void check(Setup setup, TestTomcat node) {
        if (setup == Setup.NONE) {
            return;
        }
        if (node.mxbean(EndpointsMXBean.class).getOperations().stream()
                .allMatch(operation -> operation.usage().calls() == 0)) {
            throw new IllegalStateException("Nothing was counted");
        }
        if (!node.mxbean(ExceptionsMXBean.class).getSummary().recording()) {
            throw new IllegalStateException("Recording is off for " + setup);
        }
    }

    /** Half by id, which the shop's interceptor enforces, and half by route, which the listener does. */
    private static void disableOthers(EndpointsMXBean endpoints) {
        List<Endpoint> others = endpoints.getOperations().stream()
                .filter(operation -> !operation.path().contains("/products") && !operation.disabled())
                .toList();
        for (int number = 0; number < DISABLED; number++) {
            Endpoint other = others.get(number);
            endpoints.disable(number % 2 == 0 ? other.id() : other.method() + " " + other.path(), "");
        }
    }

    /** The machine's speed changes within a second, so the servers take turns faster than that. */
    static Map<TestTomcat, Double> rates(List<TestTomcat> servers, Random random, ExecutorService clients)
            throws Exception {
        Map<TestTomcat, Double> rates = new HashMap<>();
        for (int burst = 0; burst < BURSTS_PER_SAMPLE; burst++) {
            // A server still compiles after its burst, which must not always slow the same neighbour.
            Collections.shuffle(servers, random);
            for (TestTomcat server : servers) {
                rates.merge(server, rate(server, clients) / BURSTS_PER_SAMPLE, Double::sum);
            }
        }
        return rates;
    }

    private static double rate(TestTomcat tomcat, ExecutorService clients) throws Exception {
        long start = System.nanoTime();
        return burst(tomcat, clients) / ((System.nanoTime() - start) / 1e9);
    }

    /** Gives how many requests were answered. */
    private static int burst(TestTomcat tomcat, ExecutorService clients) throws Exception {
        URL url = tomcat.uri(PATH).toURL();
        long start = System.nanoTime();
        Callable<Integer> client = () -> {
            int answered = 0;
            while (System.nanoTime() - start < BURST.toNanos()) {
                try (InputStream body = url.openStream()) {
                    body.readAllBytes();
                }
                answered++;
            }
            return answered;
        };
        int total = 0;
        for (Future<Integer> answered : clients.invokeAll(Collections.nCopies(CLIENTS, client))) {
            total += answered.get();
        }
        return total;
    }
}
