package dev.catbell.benchmarks.build;

import dev.catbell.builder.testing.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Times processes and prints rows. */
final class Measuring {
    private Measuring() {}

    /** The seconds that a command takes in the workspace. It must succeed. */
    static double time(Workspace shop, List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (shop.launch(shop.root(), command).waitFor() != 0) {
            throw new IllegalStateException(command + " failed:\n" + shop.log());
        }
        return (System.nanoTime() - start) / 1e9;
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
