package dev.catbell.benchmarks;

import dev.catbell.testkit.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the benchmarks that need the packaged application or real nodes, and prints a Markdown table. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Takes the application's folder, then the names of benchmarks. */
    public static void main(String[] arguments) throws Exception {
        System.out.println("| What | Median (quartiles) | Reference | Ratio | Goal |\n|---|---|---|---|---|");
        for (String name : List.of(arguments).subList(1, arguments.length)) {
            Bench bench = new Bench(Path.of(arguments[0]), Files.createTempDirectory("catbell-benchmark"));
            try {
                switch (name) {
                    case "command" -> CommandBenchmark.run(bench);
                    case "attach" -> AttachBenchmark.run(bench);
                    case "containers" -> ContainerBenchmark.run(bench);
                    case "fan-out" -> FanOutBenchmark.run(bench);
                    case "change-cost" -> ChangeCostBenchmark.run(bench);
                    case "threads" -> ThreadsBenchmark.run(bench);
                    case "start-up" -> StartupBenchmark.run(bench);
                    case "advice" -> AdviceBenchmark.run(bench);
                    case "counting" -> CountingBenchmark.run(bench);
                    case "sql" -> SqlBenchmark.run(bench);
                    case "record" -> RecordBenchmark.run(bench);
                    case "storm" -> StormBenchmark.run(bench);
                    case "worst-heap" -> WorstHeapBenchmark.run();
                    case "scrape" -> ScrapeBenchmark.run(bench);
                    case "spec" -> SpecBenchmark.run(bench);
                    case "window" -> WindowBenchmark.run(bench);
                    case "restart" -> RestartBenchmark.run(bench);
                    case "tray" -> TrayBenchmark.run(bench);
                    default -> throw new IllegalArgumentException("There is no benchmark " + name);
                }
            } finally {
                Folders.delete(bench.home());
            }
        }
    }
}
