package dev.catbell.benchmarks.build;

import static dev.catbell.benchmarks.build.Measuring.format;
import static dev.catbell.benchmarks.build.Measuring.goal;
import static dev.catbell.benchmarks.build.Measuring.row;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.builder.testing.TestProject;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/** A flood of coloured output, polled as a screen would, in a JVM with a small heap. */
public final class MillionLines {
    private static final int FRAME_MILLIS = 16;

    private MillionLines() {}

    static void measure(Path scratch) throws IOException, InterruptedException {
        TestProject shop = new TestProject(scratch);
        shop.environment()
                .put(
                        "LINE",
                        "\u001B[32mcompiled\u001B[0m src/app/features/checkout/delivery-address.component.ts in 12 ms");
        shop.json("catbell.json", "{'lanes': [{'command': 'yes \\'$LINE\\' | head -n $COUNT'}]}");
        double[] reference = flood(shop, 100_000);
        double[] million = flood(shop, 1_000_000);
        double growth = million[0] / reference[0];
        row(
                "1 million lines: heap held at the end, of 64 MB",
                format("%.1f MB", million[0]),
                format("%.2f× 100,000 lines", growth),
                goal("no growth", growth < 1.1));
        row(
                "1 million lines: longest poll of the buffer",
                format("%.0f ms", million[1]),
                format("the build took %.1f s", million[2]),
                "");
    }

    private static double[] flood(TestProject shop, int lines) throws IOException, InterruptedException {
        shop.environment().put("COUNT", String.valueOf(lines));
        Measuring.time(
                shop,
                TestProject.javaCommand(
                        List.of("-Xmx64m"),
                        MillionLines.class,
                        shop.home().root().toString(),
                        String.valueOf(lines)));
        return shop.log().lines().mapToDouble(Double::parseDouble).toArray();
    }

    /** Builds the working folder, and prints the megabytes held, the longest poll's milliseconds and the seconds. */
    public static void main(String[] arguments) throws InterruptedException {
        Builder builder = new Builder(new CatbellHome(Path.of(arguments[0])), System.getenv());
        BuildRun run = builder.start(builder.plan(BuildRequest.of(Path.of(""))), new BuildListener() {});
        long longestPoll = 0;
        for (long cursor = 0; run.result().isEmpty(); Thread.sleep(FRAME_MILLIS)) {
            long start = System.nanoTime();
            cursor = run.output().read(cursor, 2000).cursor();
            longestPoll = Math.max(longestPoll, System.nanoTime() - start);
        }
        if (run.output().end() < Long.parseLong(arguments[1])) {
            throw new IllegalStateException("Only " + run.output().end() + " lines arrived");
        }
        System.gc();
        System.out.println(
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
        System.out.println(longestPoll / 1e6);
        // Using the run last keeps its buffer alive through the collection.
        System.out.println(run.await().took().toMillis() / 1e3);
    }
}
