package dev.catbell.benchmarks.window;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.build.NoisyProject;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Folders;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Builds in the real window a project that prints 100,000 lines, and then one that prints a million. */
public final class OutputBenchmark {
    private OutputBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("catbell-output");
        try (RunningApp app = new RunningApp(folder.resolve("home"))) {
            app.open(ScreenId.BUILD);
            PauseMeter pauses = new PauseMeter();
            for (int lines : new int[] {100_000, 1_000_000}) {
                app.willPick(NoisyProject.write(folder.resolve("lines-" + lines), lines, ""))
                        .click("Browse…")
                        .sees("node noise.js")
                        .sees("Found");
                app.notices.clear();
                pauses.takeMillis();
                long start = System.nanoTime();
                app.click("#start-build");
                RunningApp.patiently().until(() -> !app.notices.isEmpty());
                app.sees("component-" + lines + ".ts");
                double seconds = (System.nanoTime() - start) / 1e9;
                double pause = pauses.takeMillis();
                System.gc();
                long heap =
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
                System.out.printf(
                        Locale.ROOT,
                        "%,d lines: %.1f s, longest pause %.0f ms, heap after collection %d MB%n",
                        lines,
                        seconds,
                        pause,
                        heap);
            }
        } finally {
            Folders.delete(folder);
        }
        System.exit(0);
    }
}
