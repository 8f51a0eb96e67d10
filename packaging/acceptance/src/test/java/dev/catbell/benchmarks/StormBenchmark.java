package dev.catbell.benchmarks;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import dev.catbell.testkit.TomcatBuilder;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * The heap that the listener keeps in a storm of exceptions with ever new messages, as the difference to a server
 * without it in the same storm. Its records are read meanwhile, as an open window would.
 */
final class StormBenchmark {
    private static final int PER_SECOND = 10_000;
    private static final int PER_REQUEST = 500;
    private static final int SECONDS = 30;

    private StormBenchmark() {}

    /** How a server came through. */
    private record Outcome(double perSecond, long mostHeap) {}

    static void run(Bench bench) throws Exception {
        Outcome with;
        try (TestTomcat node = server(bench.node("storm"))) {
            ExceptionsMXBean exceptions = node.mxbean(ExceptionsMXBean.class);
            with = storm(node, () -> {
                exceptions.getSummary();
                exceptions.getLines();
            });
            long counted = exceptions.getSummary().groups().stream()
                    .filter(group -> group.type().equals("java.util.NoSuchElementException"))
                    .mapToLong(ExceptionGroup::count)
                    .sum();
            if (counted != (long) PER_SECOND * SECONDS) {
                throw new IllegalStateException("The node counted " + counted + " exceptions");
            }
        }
        Outcome without;
        try (TestTomcat plain = server(TestTomcat.of(Distribution.TOMCAT_10_1))) {
            without = storm(plain, () -> {});
        }
        System.out.printf(
                Locale.ROOT,
                "| The listener's heap in a storm of %,.0f exceptions a second | %.1f MB | no listener, at %,.0f a second: %.1f MB in all | | under 20 MB |%n",
                with.perSecond(),
                (with.mostHeap() - without.mostHeap()) / 1e6,
                without.perSecond(),
                without.mostHeap() / 1e6);
    }

    /** The log leaves the stack traces out, which would be a gigabyte. The listener gets them all the same. */
    private static TestTomcat server(TomcatBuilder builder) {
        return builder.stockJvm()
                .remoteJmx()
                .webapp("a", TestWebapp.LOG4J)
                .prepare(tomcat -> tomcat.edit(
                        "webapps/a/WEB-INF/classes/log4j2.xml",
                        xml -> xml.replace("<PatternLayout ", "<PatternLayout alwaysWriteExceptions=\"false\" ")))
                .start();
    }

    /** The heap is measured after a collection, once a second. Requests that this holds up are made up for. */
    private static Outcome storm(TestTomcat tomcat, Runnable eachSecond) throws Exception {
        MemoryMXBean memory = ManagementFactory.getPlatformMXBean(tomcat.jmx(), MemoryMXBean.class);
        long mostHeap = 0;
        long start = System.nanoTime();
        for (int sent = PER_REQUEST; sent <= PER_SECOND * SECONDS; sent += PER_REQUEST) {
            tomcat.get("/a/storm?count=" + PER_REQUEST);
            if (sent % PER_SECOND == 0) {
                eachSecond.run();
                memory.gc();
                mostHeap = Math.max(mostHeap, memory.getHeapMemoryUsage().getUsed());
            }
            TimeUnit.NANOSECONDS.sleep(start + TimeUnit.SECONDS.toNanos(sent) / PER_SECOND - System.nanoTime());
        }
        return new Outcome(PER_SECOND * SECONDS / ((System.nanoTime() - start) / 1e9), mostHeap);
    }
}
