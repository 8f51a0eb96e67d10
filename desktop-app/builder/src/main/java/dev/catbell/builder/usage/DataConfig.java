package dev.catbell.builder.usage;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the paths out of settings that are plain data, such as {@code package.json} or a file that a config loads. */
record DataConfig(Path folder, BuildUsage usage) {
    private static final Pattern OUTPUT =
            Pattern.compile("\"(?:outDir|distDir|outputDir|outputPath|output-path)\"\\s*:\\s*\"([^\"\\n]{1,300})\"");
    private static final Pattern OUTSIDE = Pattern.compile("[\"'](\\.\\./[^\"'\\n]{1,300})[\"']");

    void read(Path file, String text) {
        String name = Folders.name(file);
        Path parent = requireNonNull(file.getParent());
        if (parent.equals(folder)) {
            OUTPUT.matcher(text)
                    .results()
                    .flatMap(found -> Clues.path(folder, found.group(1)).stream())
                    .forEach(path -> usage.writes(path, name));
        }
        // A folder above the package is the root of some other tool here, such as a test runner.
        OUTSIDE.matcher(text)
                .results()
                .flatMap(found -> Stream.of(folder, parent).flatMap(base -> Clues.path(base, found.group(1)).stream()))
                .filter(path -> !folder.startsWith(path))
                .forEach(path -> usage.names(path, name));
    }
}
