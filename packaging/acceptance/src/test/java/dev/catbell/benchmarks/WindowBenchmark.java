package dev.catbell.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** From launch to the window, beside an empty JavaFX window that has the same runtime, options and class archive. */
final class WindowBenchmark {
    private static final int WARM_UP = 2;
    private static final int ROUNDS = 15;

    private WindowBenchmark() {}

    static void run(Bench bench) throws Exception {
        ProcessBuilder empty = reference(bench, "EmptyWindow");
        ProcessBuilder stock = reference(bench, "StockControlsWindow");
        Samples libraries = new Samples();
        Samples reference = new Samples();
        Samples shown = new Samples();
        Samples usable = new Samples();
        for (int round = -WARM_UP; round < ROUNDS; round++) {
            Map<String, Double> real = millisToLines(traced(bench), "window usable");
            Map<String, Double> bare = millisToLines(empty, "window shown");
            Map<String, Double> controls = millisToLines(stock, "window usable");
            if (round >= 0) {
                libraries.add(controls.get("window usable"));
                shown.add(real.get("window shown"));
                usable.add(real.get("window usable"));
                reference.add(bare.get("window shown"));
            }
        }
        shown.printAgainst("Launch to first window", "empty window", reference, "ms", "at most 1.5");
        usable.printAgainst("Launch to a window that can be used", "empty window", reference, "ms", "at most 1.7");
        libraries.printAgainst(
                "Launch to the same kinds of control, without Catbell", "empty window", reference, "ms", "");
    }

    private static ProcessBuilder reference(Bench bench, String mainClass) {
        Path lib = bench.app().resolve("lib");
        return bench.process(
                bench.java(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xms80m",
                "-XX:NewSize=40m",
                "-XX:CompileThresholdScaling=2",
                "-XX:-UsePerfData",
                "-XX:SharedArchiveFile=" + lib.resolve("catbell.jsa"),
                "-cp",
                lib.resolve("catbell.jar") + File.pathSeparator + System.getProperty("window.classes"),
                "dev.catbell.benchmarks.window." + mainClass);
    }

    static ProcessBuilder traced(Bench bench) {
        ProcessBuilder window = bench.catbell();
        window.environment().put("CATBELL_TRACE_START", "1");
        return window;
    }

    private static Map<String, Double> millisToLines(ProcessBuilder builder, String last) throws Exception {
        Map<String, Double> times = new HashMap<>();
        long start = System.nanoTime();
        Process process = builder.start();
        try (BufferedReader output = process.inputReader()) {
            while (!times.containsKey(last)) {
                times.put(
                        requireNonNull(output.readLine(), () -> "It ended after printing " + times.keySet()),
                        (System.nanoTime() - start) / 1e6);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        return times;
    }
}
