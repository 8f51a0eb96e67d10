package dev.catbell.benchmarks.window;

import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;

/** The app, closed to a stand-in for the tray, watches 10 Tomcats. The argument is the number of seconds; 600 without. */
public final class TrayBenchmark {
    private static final int NODES = 10;
    private static final int SETTLING_MILLIS = 20_000;

    private TrayBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        long seconds = arguments.length > 0 ? Long.parseLong(arguments[0]) : 600;
        Path home = Files.createTempDirectory("catbell-tray");
        List<TestTomcat> nodes = IntStream.rangeClosed(1, NODES)
                .mapToObj(number -> TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("shop-" + number)
                        .catbellHome(home)
                        .start())
                .toList();
        FakeTray tray = new FakeTray(() -> true);
        try (RunningApp app = new RunningApp(home, tray)) {
            app.sees(NODES + " ready").press(KeyCode.SHORTCUT, KeyCode.W);
            RunningApp.patiently().until(() -> !RunningApp.onFx(app.stage()::isShowing));
            long heapBefore = heapMegabytes();
            Thread.sleep(SETTLING_MILLIS);
            Duration before = processorTime();
            Thread.sleep(seconds * 1000);
            double percent = processorTime().minus(before).toMillis() / (seconds * 10.0);
            System.out.printf(
                    Locale.ROOT,
                    "%d nodes for %d s: %.2f%% of a core, heap after collection %d MB before and %d MB after%n",
                    NODES,
                    seconds,
                    percent,
                    heapBefore,
                    heapMegabytes());
        } finally {
            nodes.forEach(TestTomcat::close);
            Folders.delete(home);
        }
        System.exit(0);
    }

    static long heapMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
