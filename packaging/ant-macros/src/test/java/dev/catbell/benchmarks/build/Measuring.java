package dev.catbell.benchmarks.build;

import dev.catbell.builder.testing.TestProject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times processes and prints rows. */
final class Measuring {
    private Measuring() {}

    /** The seconds that a command takes in the workspace. It must succeed. */
    static double time(TestProject shop, List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (shop.launch(shop.root(), command).waitFor() != 0) {
            throw new IllegalStateException(command + " failed:\n" + shop.log());
        }
        return (System.nanoTime() - start) / 1e9;
    }

    /** The packaged {@code catbell build} on the workspace, with the workspace's Catbell home. */
    static List<String> runner(TestProject shop, String... options) {
        shop.environment().put("CATBELL_HOME", shop.home().root().toString());
        return Stream.concat(
                        Stream.of(System.getProperty("catbell.app") + "/catbell", "build", "--no-notice"),
                        Stream.of(options))
                .toList();
    }

    static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }

    static void row(String what, String measured, String against, String goal) {
        System.out.println("| " + String.join(" | ", what, measured, against, goal) + " |");
    }

    static String goal(String goal, boolean met) {
        return goal + (met ? ": met" : ": MISSED");
    }

    static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
