package dev.catbell.benchmarks.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Prints the parallel build's figures as a Markdown table, each beside its reference from the same run. It takes about
 * eight minutes, and fetches {@code concurrently} with npm. An argument sets the seconds of a lane.
 */
public final class BuildBenchmark {
    private BuildBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int seconds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        Path scratch = Files.createTempDirectory("catbell-build-benchmark");
        try {
            System.out.println("| What | Measured | Against its reference | Goal |\n|---|---|---|---|");
            new TwoLanes(scratch.resolve("lanes"), seconds).measure();
            new UnchangedFiles(scratch.resolve("files")).measure();
            MillionLines.measure(scratch.resolve("lines"));
            System.out.println(
                    "\nThe two lanes wait " + seconds + " s each and burn no CPU, so the figures show what each tool"
                            + " adds, not how lanes share cores. Times are of whole processes, JVM start included, unless a row says otherwise.");
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }
}
