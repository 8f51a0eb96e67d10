package dev.catbell.benchmarks.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Prints the parallel build's figures as a Markdown table, each beside its reference from the same run. It takes about
 * twelve minutes, and fetches {@code concurrently} with npm. An argument sets the seconds of a lane, and further ones choose among lanes, packed, files and lines.
 */
public final class BuildBenchmark {
    private BuildBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int seconds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
        Path scratch = Files.createTempDirectory("catbell-build-benchmark");
        try {
            System.out.println("| What | Measured | Against its reference | Goal |\n|---|---|---|---|");
            List<String> parts = arguments.length > 1
                    ? List.of(arguments).subList(1, arguments.length)
                    : List.of("lanes", "packed", "files", "lines");
            for (String part : parts) {
                switch (part) {
                    case "lanes" -> new TwoLanes(scratch.resolve(part), seconds).measure();
                    case "packed" -> new PackedFrontEnd(scratch.resolve(part), seconds).measure();
                    case "files" -> new UnchangedFiles(scratch.resolve(part)).measure();
                    case "lines" -> MillionLines.measure(scratch.resolve(part));
                    default -> throw new IllegalArgumentException("There is no part " + part);
                }
            }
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
