package dev.catbell.benchmarks;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.SystemKeychain;
import dev.catbell.client.install.Distribution;
import dev.catbell.client.nodes.Target;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;

/**
 * The processor time that one change takes on a warm node, beside a bare JMX call that sets the same kind of level.
 * Unlike the time of a change on many Tomcats that share two cores, it carries over to other machines. The
 * journal's write in the node's next round, once a second at most, is not counted.
 */
final class ChangeCostBenchmark {
    private static final int WARM_UP = 2000;
    private static final int ROUNDS = 501;
    private static final String LOGGER = "org.apache.tomcat.util.digester.Digester";
    private static final long SETTLING_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private ChangeCostBenchmark() {}

    static void run(Bench bench) throws Exception {
        Catbell catbell = new Catbell(
                Map.of("CATBELL_HOME", bench.home().toString()), new SystemKeychain(), new Distribution(bench.app()));
        try (TestTomcat node = bench.node("shop").stockJvm().remoteJmx().start();
                Session session = catbell.open(
                        new Environment(
                                "one", List.of("127.0.0.1:" + node.jmxPort()), "", false, "", Environment.Access.OPEN),
                        "")) {
            MBeanServerConnection jmx = node.jmx();
            ChangesMXBean changes = node.mxbean(ChangesMXBean.class);
            Samples bare = new Samples();
            Samples change = new Samples();
            for (int round = -WARM_UP; round < ROUNDS; round++) {
                if (round < 0) {
                    setLevel(jmx, "FINE");
                    change(session);
                } else {
                    bare.add(microsOn(node, () -> setLevel(jmx, "FINE")));
                    change.add(microsOn(node, () -> change(session)));
                }
                changes.undoAll();
                setLevel(jmx, "INFO");
            }
            change.printAgainst(
                    "A warm node's processor time for one change", "a bare JMX call", bare, "µs", "at most 3");
        }
    }

    private static void setLevel(MBeanServerConnection jmx, String level) throws Exception {
        String text = String.class.getName();
        jmx.invoke(
                new ObjectName("java.util.logging:type=Logging"),
                "setLoggerLevel",
                new Object[] {"global", level},
                new String[] {text, text});
    }

    /** All that the app does for one change: it asks for the status, and then applies. */
    private static void change(Session session) {
        WriteReport report =
                session.changes().apply(Target.ALL, List.of(Edit.log(LOGGER, "DEBUG")), Term.UNTIL_RESTART);
        if (!report.succeeded()) {
            throw new IllegalStateException(report.lines().toString());
        }
    }

    private static double microsOn(TestTomcat node, Samples.Work work) throws Exception {
        long before = settledNanos(node);
        work.run();
        return (settledNanos(node) - before) / 1e3;
    }

    /** The time of all its threads. Linux counts it to the nanosecond, but only once a thread has gone to sleep. */
    private static long settledNanos(TestTomcat node) throws IOException {
        LockSupport.parkNanos(SETTLING_NANOS);
        long nanos = 0;
        try (DirectoryStream<Path> threads =
                Files.newDirectoryStream(Path.of("/proc/" + node.process().pid() + "/task"))) {
            for (Path thread : threads) {
                try {
                    nanos += Long.parseLong(
                            Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
                } catch (IOException endedMeanwhile) {
                    // That spoils one sample, which the median passes over.
                }
            }
        }
        return nanos;
    }
}
