package dev.catbell.benchmarks;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.TestTomcat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * Requests a second on the demo shop while SQL is recorded and after that has ended, beside a node that never recorded. The
 * method is that of {@link CountingBenchmark}. The pause is that of the JVM's own safepoint log.
 */
final class SqlBenchmark {
    private static final int SETS = 3;
    private static final int SAMPLES = 15;
    private static final List<String> NAMES = List.of("never", "recording", "ended");
    private static final Pattern PAUSE = Pattern.compile("Safepoint \"RedefineClasses\".* Total: (\\d+) ns");

    private SqlBenchmark() {}

    static void run(Bench bench) throws Exception {
        Map<String, Samples> rates = new HashMap<>();
        Samples longest = new Samples();
        Samples together = new Samples();
        Random random = new Random(1);
        ExecutorService clients = Executors.newFixedThreadPool(CountingBenchmark.CLIENTS, new DaemonThreads("load"));
        List<String> startOrder = new ArrayList<>(NAMES);
        for (int set = 0; set < SETS; set++) {
            Map<String, TestTomcat> servers = new LinkedHashMap<>();
            try {
                startOrder.forEach(name -> servers.put(
                        name,
                        bench.shop(true)
                                .attribute("nodeName", name)
                                .jvmOptions("-Xlog:safepoint")
                                .start()));
                List<TestTomcat> order = new ArrayList<>(servers.values());
                CountingBenchmark.rates(order, random, clients);
                Bench.run(bench.catbell("sql", "record", "--for", "1h", "--node", "recording"));
                LongSummaryStatistics pauses = PAUSE.matcher(
                                servers.get("recording").console())
                        .results()
                        .mapToLong(found -> Long.parseLong(found.group(1)))
                        .summaryStatistics();
                longest.add(pauses.getMax() / 1e6);
                together.add(pauses.getSum() / 1e6);
                Bench.run(bench.catbell("sql", "record", "--for", "5s", "--node", "ended"));
                CountingBenchmark.warmUp(order, clients);
                for (int sample = 0; sample < SAMPLES; sample++) {
                    Map<TestTomcat, Double> measured = CountingBenchmark.rates(order, random, clients);
                    servers.forEach((name, server) ->
                            rates.computeIfAbsent(name, first -> new Samples()).add(measured.get(server)));
                }
                if (!Bench.run(bench.catbell("sql", "--node", "recording")).contains("/products/")) {
                    throw new IllegalStateException("No SQL was recorded");
                }
            } finally {
                servers.values().forEach(TestTomcat::close);
            }
            Collections.rotate(startOrder, 1);
        }
        rates.get("recording")
                .printPairedWith(
                        "Throughput while SQL is recorded",
                        "no recording",
                        rates.get("never"),
                        "requests/s",
                        "at least 0.85");
        rates.get("ended")
                .printPairedWith(
                        "Throughput after a recording",
                        "no recording",
                        rates.get("never"),
                        "requests/s",
                        "at least 0.97");
        System.out.println("Switching on paused the server for " + together.describe("ms") + " in all, and "
                + longest.describe("ms") + " at the longest.");
    }
}
