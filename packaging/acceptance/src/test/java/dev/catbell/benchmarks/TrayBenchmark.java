package dev.catbell.benchmarks;

import dev.catbell.common.text.Durations;
import dev.catbell.testkit.TestTomcat;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The app with its window closed into a real tray, watching ten real nodes. It needs a window manager and a tray. */
final class TrayBenchmark {
    private static final int NODES = 10;
    private static final Duration WATCHED = Duration.ofMinutes(Long.getLong("tray.minutes", 10));
    private static final Pattern TOTAL = Pattern.compile("Total +\\d+ +(\\d+)");

    private TrayBenchmark() {}

    static void run(Bench bench) throws Exception {
        List<TestTomcat> nodes = IntStream.range(0, NODES)
                .mapToObj(number -> bench.node("shop-" + number).build().launch())
                .toList();
        Process app = null;
        try {
            nodes.forEach(TestTomcat::awaitStarted);
            app = WindowBenchmark.traced(bench).start();
            if (app.inputReader().lines().noneMatch("window usable"::equals)) {
                throw new IllegalStateException("The window did not open");
            }
            Thread.sleep(15_000);
            Bench.run(bench.process(
                    "xdotool",
                    "search",
                    "--onlyvisible",
                    "--name",
                    "^Catbell$",
                    "windowactivate",
                    "--sync",
                    "key",
                    "--window",
                    "0",
                    "ctrl+w"));
            Thread.sleep(30_000);
            if (!app.isAlive()
                    || bench.process("xdotool", "search", "--onlyvisible", "--name", "^Catbell$")
                                    .start()
                                    .waitFor()
                            == 0) {
                throw new IllegalStateException("The window did not go into the tray");
            }
            measure(bench, app);
        } finally {
            if (app != null) {
                app.destroyForcibly();
            }
            nodes.forEach(TestTomcat::close);
        }
    }

    private static void measure(Bench bench, Process app) throws Exception {
        double heapBefore = liveMegabytes(bench, app);
        Duration cpuBefore = app.info().totalCpuDuration().orElseThrow();
        Thread.sleep(WATCHED.toMillis());
        Duration cpu = app.info().totalCpuDuration().orElseThrow().minus(cpuBefore);
        System.out.printf(
                Locale.ROOT,
                "| In the tray, watching %d nodes for %s | %.2f%% of a core; live heap %.1f MB, then %.1f MB | | | under 1%%, flat heap |%n",
                NODES,
                Durations.format(WATCHED),
                100.0 * cpu.toMillis() / WATCHED.toMillis(),
                heapBefore,
                liveMegabytes(bench, app));
    }

    private static double liveMegabytes(Bench bench, Process app) throws Exception {
        String histogram =
                Bench.run(bench.process(Bench.jdkTool("jcmd"), Long.toString(app.pid()), "GC.class_histogram"));
        return Long.parseLong(TOTAL.matcher(histogram)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1))
                / 1048576.0;
    }
}
