package dev.catbell.benchmarks;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.TestTomcat;
import java.io.InputStream;
import java.net.URL;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Requests a second on the demo shop, with and without the listener, which counts and has ten other operations disabled. One JVM can be some percent faster than its twin,
 * so several pairs are measured, each in short alternating bursts.
 */
final class CountingBenchmark {
    private static final String PATH =
            "/occ/v2/electronics/products/1001?fields=code,name,price(formattedValue),images(DEFAULT)";
    private static final int PAIRS = 4;
    private static final int DISABLED = 10;
    private static final int WARM_UP = 40;
    private static final int BURSTS = 20;
    private static final int CLIENTS = 4;
    private static final Duration BURST = Duration.ofMillis(750);

    private CountingBenchmark() {}

    static void run(Bench bench) throws Exception {
        Samples with = new Samples();
        Samples without = new Samples();
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS, new DaemonThreads("load"));
        for (int pair = 0; pair < PAIRS; pair++) {
            try (TestTomcat counting = bench.shop(true).start();
                    TestTomcat plain = bench.shop(false).start()) {
                disableOthers(counting.mxbean(EndpointsMXBean.class));
                for (int burst = -WARM_UP; burst < BURSTS; burst++) {
                    (burst < 0 ? new Samples() : with).add(rate(counting, clients));
                    (burst < 0 ? new Samples() : without).add(rate(plain, clients));
                }
                if (counting.mxbean(EndpointsMXBean.class).getOperations().stream()
                        .allMatch(operation -> operation.usage().calls() == 0)) {
                    throw new IllegalStateException("Nothing was counted");
                }
            }
        }
        with.printAgainst("Throughput with counting", "no listener", without, "requests/s", "at least 0.97");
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

    private static double rate(TestTomcat tomcat, ExecutorService clients) throws Exception {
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
        return total / ((System.nanoTime() - start) / 1e9);
    }
}
