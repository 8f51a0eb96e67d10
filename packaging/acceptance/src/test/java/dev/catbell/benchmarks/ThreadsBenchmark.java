package dev.catbell.benchmarks;

import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.util.Locale;

/** A summary of more than 2,000 threads, each 60 to 110 frames deep, beside the JDK's own dump of them. */
final class ThreadsBenchmark {

    private static final int ROUNDS = 9;
    private static final int THREADS = 2000;

    private ThreadsBenchmark() {}

    static void run(Bench bench) throws Exception {
        // A package's first command makes its archive of classes.
        Bench.run(bench.catbell("--version"));
        SourceWebapp shop = new SourceWebapp()
                .folder(Path.of("src/test/resources/apps/trouble"))
                .libraries("com.zaxxer:HikariCP:6.3.3", "com.h2database:h2:2.3.232");
        try (TestTomcat tomcat =
                bench.node("shop").stockJvm().webapp("shop", shop).start()) {
            tomcat.get("/shop/do/threads?count=" + THREADS);
            tomcat.announcement();
            String pid = Long.toString(tomcat.process().pid());
            Samples command = new Samples();
            Samples dump = new Samples();
            Samples call = new Samples();
            ThreadsMXBean connected = tomcat.mxbean(ThreadsMXBean.class);
            for (int round = 0; round < ROUNDS; round++) {
                command.time(() -> {
                    String summary = Bench.run(bench.catbell("threads", "--summary"));
                    if (!summary.contains("40 threads sleeping in com.acme.shop.Trouble.sleepAt")) {
                        throw new IllegalStateException("The stacks were not folded: " + summary);
                    }
                });
                call.time(connected::summarize);
                dump.time(() -> Bench.run(bench.process(Bench.jdkTool("jcmd"), pid, "Thread.print")));
            }
            call.printAgainst("A summary of 2,000 threads, connected", "`jcmd Thread.print`", dump, "ms", "under 1 s");
            command.printAgainst(
                    "`threads --summary` of 2,000 threads, as a new process",
                    "`jcmd Thread.print`",
                    dump,
                    "ms",
                    "under 1 s");
            System.out.printf(Locale.ROOT, "The node's first summary, as a new process: %,.0f ms%n", command.first());
        }
    }
}
