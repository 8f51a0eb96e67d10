package dev.catbell.benchmarks.build;

import static dev.catbell.benchmarks.build.Measuring.format;
import static dev.catbell.benchmarks.build.Measuring.goal;
import static dev.catbell.benchmarks.build.Measuring.median;
import static dev.catbell.benchmarks.build.Measuring.row;

import dev.catbell.builder.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** How soon a large front end in which nothing changed is recognised. */
final class UnchangedFiles {
    private static final int FILES = 10_000;
    private static final int RUNS = 5;

    private final TestProject shop;

    UnchangedFiles(Path scratch) {
        shop = new TestProject(scratch);
        shop.frontEnd("web", "emit('dist/app.js', 'app');");
        for (int number = 0; number < FILES; number++) {
            shop.write(
                    "web/src/feature" + number / 10 + "/part" + number + ".js",
                    "export const id = %10d;\n".formatted(number).repeat(137));
        }
    }

    void measure() throws IOException, InterruptedException {
        Measuring.time(shop, Measuring.runner(shop));
        double[] runner = new double[RUNS];
        double[] reference = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            runner[run] = Measuring.time(shop, Measuring.runner(shop));
            if (!shop.log().contains("Nothing has changed")) {
                throw new IllegalStateException("The front end was not skipped: " + shop.log());
            }
            reference[run] = Measuring.time(shop, List.of("sh", "-c", "find web -type f -exec cksum {} + > /dev/null"));
        }
        double took = median(runner);
        row(
                "10,000 unchanged files of 4 KB, median of " + RUNS,
                format("%.2f s", took),
                format("%.1f× `cksum` on the same files", took / median(reference)),
                goal("at most 5×", took <= 5 * median(reference)));
    }
}
