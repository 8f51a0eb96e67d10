package dev.catbell.benchmarks;

import dev.catbell.testkit.TestTomcat;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The story of a simulated week on ten running nodes, beside their present health. */
final class RecordBenchmark {
    private static final int NODES = 10;
    private static final int SAMPLES = 15;

    private RecordBenchmark() {}

    static void run(Bench bench) throws Exception {
        List<TestTomcat> nodes = IntStream.rangeClosed(1, NODES)
                .mapToObj(number -> bench.node("node-" + number).build())
                .toList();
        try {
            List<String> simulation = new ArrayList<>(List.of(
                    Bench.jdkTool("java"),
                    "-cp",
                    System.getProperty("listener.classes"),
                    "dev.catbell.listener.record.SimulatedWeek"));
            nodes.forEach(node -> simulation.add(node.base().resolve("catbell").toString()));
            Bench.run(bench.process(simulation.toArray(String[]::new)));
            nodes.forEach(TestTomcat::start);
            Bench.run(bench.catbell("wait"));
            Samples week = new Samples();
            Samples present = new Samples();
            for (int sample = 0; sample < SAMPLES; sample++) {
                week.time(() -> {
                    if (Bench.run(bench.catbell("health", "--since", "7d")).split("ended without stopping", -1).length
                            != NODES + 1) {
                        throw new IllegalStateException("The story lacks a node's death");
                    }
                });
                present.time(() -> Bench.run(bench.catbell("health")));
            }
            week.printAgainst("`health --since 7d` on 10 nodes", "`health`", present, "ms", "at most 2");
            System.out.println("The largest record has "
                    + nodes.stream()
                                    .mapToLong(RecordBenchmark::recordBytes)
                                    .max()
                                    .orElseThrow()
                            / 1024 + " KB.");
        } finally {
            nodes.forEach(TestTomcat::close);
        }
    }

    private static long recordBytes(TestTomcat node) {
        return Stream.of(node.base().resolve("catbell/record").toFile().listFiles())
                .mapToLong(File::length)
                .sum();
    }
}
