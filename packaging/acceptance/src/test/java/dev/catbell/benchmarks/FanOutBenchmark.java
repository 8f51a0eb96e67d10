package dev.catbell.benchmarks;

import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.SystemKeychain;
import dev.catbell.client.install.Distribution;
import dev.catbell.client.nodes.Target;
import dev.catbell.testkit.FakeNode;
import dev.catbell.testkit.Forwarder;
import dev.catbell.testkit.TestTomcat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A read-back change on 50 nodes, each behind a forwarder that adds 50 ms to a round trip. Real Tomcats share the cores
 * with each other and with the client, so the client's own part is measured too, on nodes that do no work.
 */
final class FanOutBenchmark {
    private static final int NODES = 50;
    private static final int STARTED_TOGETHER = 5;
    private static final int WARM_UP = 20;
    private static final int ROUNDS = 21;
    private static final Target TARGET = Target.ALL.within(Duration.ofMinutes(1));

    private final Catbell catbell;

    private FanOutBenchmark(Bench bench) {
        catbell = new Catbell(
                Map.of("CATBELL_HOME", bench.home().toString()), new SystemKeychain(), new Distribution(bench.app()));
    }

    static void run(Bench bench) throws Exception {
        FanOutBenchmark benchmark = new FanOutBenchmark(bench);
        benchmark.onEchoes();
        benchmark.onTomcats(bench);
    }

    private void onTomcats(Bench bench) throws Exception {
        List<TestTomcat> nodes = new ArrayList<>();
        try {
            while (nodes.size() < NODES) {
                IntStream.range(0, STARTED_TOGETHER)
                        .forEach(unused -> nodes.add(bench.node("shop-" + nodes.size())
                                .remoteJmx()
                                .build()
                                .launch()));
                nodes.forEach(TestTomcat::awaitStarted);
            }
            Samples busy = measure(
                    "50 Tomcats", nodes.stream().map(TestTomcat::jmxPort).toList(), () -> busyMillis(nodes));
            System.out.println(
                    "| Processor time of those Tomcats for a change, connected | " + busy.describe("ms") + " | | | |");
        } finally {
            nodes.forEach(TestTomcat::close);
        }
    }

    private void onEchoes() throws Exception {
        List<FakeNode> nodes = new ArrayList<>();
        try {
            while (nodes.size() < NODES) {
                nodes.add(FakeNode.ready("shop-" + nodes.size()));
            }
            measure(
                    "50 JMX servers that only answer",
                    nodes.stream().map(FakeNode::port).toList(),
                    () -> 0);
        } finally {
            for (FakeNode node : nodes) {
                node.close();
            }
        }
    }

    /** Prints the times, and gives how far {@code busyMillis} went on during each change over open connections. */
    private Samples measure(String what, List<Integer> ports, LongSupplier busyMillis) throws Exception {
        List<Forwarder> lines = new ArrayList<>();
        try {
            for (int port : ports) {
                lines.add(Forwarder.to(port).delayed(Duration.ofMillis(50)));
            }
            return compare(what, lines.stream().map(Forwarder::address).toList(), busyMillis);
        } finally {
            for (Forwarder line : lines) {
                line.close();
            }
        }
    }

    private Samples compare(String what, List<String> addresses, LongSupplier busyMillis) throws Exception {
        Samples nodesBusy = new Samples();
        Environment all = new Environment("all", addresses, "", false, "", Environment.Access.OPEN);
        Environment one = new Environment("one", addresses.subList(0, 1), "", false, "", Environment.Access.OPEN);
        List<Samples> times = Stream.generate(Samples::new).limit(4).toList();
        try (Session onAll = catbell.open(all, "");
                Session onOne = catbell.open(one, "")) {
            for (int round = -WARM_UP; round < ROUNDS; round++) {
                List<Samples> into = round < 0 ? Collections.nCopies(4, new Samples()) : times;
                long busyBefore = busyMillis.getAsLong();
                into.get(0).time(() -> change(onAll));
                (round < 0 ? new Samples() : nodesBusy).add((double) (busyMillis.getAsLong() - busyBefore));
                into.get(1).time(() -> change(onOne));
                try (Session newOnAll = catbell.open(all, "");
                        Session newOnOne = catbell.open(one, "")) {
                    into.get(2).time(() -> change(newOnAll));
                    into.get(3).time(() -> change(newOnOne));
                }
                onAll.changes().undoAll(TARGET);
            }
        }
        times.get(0).printAgainst("A change on " + what + ", connected", "one node", times.get(1), "ms", "at most 2");
        times.get(2).printAgainst("The same, connecting first", "one node", times.get(3), "ms", "at most 2");
        return nodesBusy;
    }

    private static long busyMillis(List<TestTomcat> nodes) {
        return nodes.stream()
                .mapToLong(node ->
                        node.process().info().totalCpuDuration().orElseThrow().toMillis())
                .sum();
    }

    private static void change(Session session) {
        WriteReport report = session.changes()
                .apply(TARGET, List.of(Edit.log("org.apache.tomcat.util.digester", "DEBUG")), Term.UNTIL_RESTART);
        if (!report.succeeded()
                || report.lines().size()
                        != session.fleet().environment().nodes().size()) {
            throw new IllegalStateException(report.lines().toString());
        }
    }
}
