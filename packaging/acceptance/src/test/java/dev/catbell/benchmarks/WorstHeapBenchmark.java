package dev.catbell.benchmarks;

import dev.catbell.acceptance.safety.HazardShop;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.client.internal.readings.Readings;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/**
 * The most heap that the listener takes: with every buffer full of long lines in a two-byte script, 2,000 deep threads
 * and 20,000 loggers, while every read command runs. It is the difference to a server without the listener, measured by
 * collecting the garbage over and over.
 */
final class WorstHeapBenchmark {
    private WorstHeapBenchmark() {}

    static void run() throws Exception {
        for (int megabytes : List.of(96, 1024)) {
            long without;
            try (HazardShop plain = HazardShop.start(server(megabytes))) {
                burden(plain);
                without = liveHeap(plain);
            }
            try (HazardShop node = HazardShop.startNode(server(megabytes))) {
                node.tomcat().mxbean(TailMXBean.class).read(-1);
                burden(node);
                long most = mostWhileReading(node);
                long kept = liveHeap(node);
                System.out.printf(
                        Locale.ROOT,
                        "| The listener's worst heap, of %d MB | %.1f MB, of which %.1f MB stay | no listener: %.1f MB in all | | under %.1f MB |%n",
                        megabytes,
                        (most - without) / 1048576.0,
                        (kept - without) / 1048576.0,
                        without / 1048576.0,
                        Math.min(16, megabytes / 10.0));
            }
        }
    }

    /** Unless told otherwise, a full collection leaves some garbage in place. */
    private static TomcatBuilder server(int megabytes) {
        return TestTomcat.of(Distribution.TOMCAT_10_1)
                .remoteJmx()
                .jvmOptions("-Xmx" + megabytes + "m", "-XX:MarkSweepDeadRatio=0");
    }

    private static void burden(HazardShop shop) {
        List.of("threads?2000", "loggers?20000", "shout?1000").forEach(shop::does);
    }

    private static long mostWhileReading(HazardShop node) throws Exception {
        TailMXBean tail = node.tomcat().mxbean(TailMXBean.class);
        FutureTask<Void> reading = new FutureTask<>(
                () -> Readings.all().stream()
                        .flatMap(one -> one.commandLines().stream())
                        .forEach(line -> node.user().run(line, "--timeout", "5m")),
                null);
        tail.read(-1);
        node.does("shout?300");
        DaemonThreads.start("reading", reading);
        long most = 0;
        while (!reading.isDone()) {
            // This keeps the tail's lines.
            tail.read(-1);
            most = Math.max(most, liveHeap(node));
            TimeUnit.MILLISECONDS.sleep(20);
        }
        reading.get();
        return most;
    }

    /** What the collection left, since the heap's present use includes what was allocated after it. */
    private static long liveHeap(HazardShop shop) throws IOException {
        ManagementFactory.getPlatformMXBean(shop.tomcat().jmx(), MemoryMXBean.class)
                .gc();
        return ManagementFactory.getPlatformMXBeans(shop.tomcat().jmx(), MemoryPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("Tenured Gen"))
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
