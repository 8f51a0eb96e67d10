package dev.catbell.builder.output;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the error lines of javac, kotlinc, Ant, Maven, Gradle, npm, yarn, pnpm, tsc, Less, Sass, webpack, esbuild and Grunt. */
public final class ProblemMatcher {
    private static final int LONGEST_EXAMINED = 1000;
    private static final String FILE = "(?<file>(?:[A-Za-z]:)?[^:*?\"<>|]+?\\.[A-Za-z]{1,10})";
    private static final String LINE = "(?<line>\\d{1,9})";
    private static final String COLUMN = "(?<column>\\d{1,9})";
    private static final String LINE_AND_MAYBE_COLUMN = LINE + "(?::" + COLUMN + ")?";

    private static final Pattern ANT_LABEL = Pattern.compile("^\\[[a-z][\\w:.-]*] +");
    private static final List<Pattern> LOCATED = Stream.of(
                    "\\[ERROR] " + FILE + ":\\[" + LINE + "(?:," + COLUMN + ")?]",
                    "e: (?:file://)?(?:/(?=[A-Za-z]:))?" + FILE + ":" + LINE_AND_MAYBE_COLUMN,
                    "e: " + FILE + ": \\(" + LINE + ", " + COLUMN + "\\)",
                    "(?:(?:Build|Settings|build|settings) file|Script|Initialization script) '" + FILE + "'(?: line)?: "
                            + LINE_AND_MAYBE_COLUMN,
                    "(?<file>(?:[A-Za-z]:)?[^:]+\\.groovy): " + LINE + ": (?:.* column " + COLUMN + ")?",
                    FILE + "\\(" + LINE + "," + COLUMN + "\\): error",
                    "(?:ERROR in|Error:) " + FILE + "[: ]" + LINE_AND_MAYBE_COLUMN,
                    FILE + ":" + LINE_AND_MAYBE_COLUMN + "(?::| -) (?i:error)\\b",
                    "(?:>> )?\\w*Error: .* in " + FILE + " on line " + LINE + ", column " + COLUMN,
                    "\\d+\\. ERROR in " + FILE + " \\(at line " + LINE + "(?:, " + COLUMN + ")?\\)",
                    "(?<file>(?:[A-Za-z]:)?[^:]+\\.xml):" + LINE_AND_MAYBE_COLUMN + ": (?!warning)")
            .map(Pattern::compile)
            .toList();
    private static final Pattern UNLOCATED = Pattern.compile(
            "BUILD FAILED|FAILURE: |Execution failed for task |\\S.* > .* FAILED$|npm (?:error|ERR!) \\S|(?:\\S )?\\[ERROR] \\S"
                    + "|ERROR in |error[: ]|\\w*Error(?: \\[\\w+])?: |ERR_PNPM_|Fatal error: |Aborted due to warnings");

    private ProblemMatcher() {}

    /**
     * The error in a line of plain text, if it holds one.
     *
     * @param folder what relative file names start from
     */
    public static Optional<Problem> find(String text, Path folder) {
        if (!mayHoldError(text)) {
            return Optional.empty();
        }
        String head = text.substring(0, Math.min(text.length(), LONGEST_EXAMINED));
        String message = ANT_LABEL.matcher(head.strip()).replaceFirst("");
        for (Pattern pattern : LOCATED) {
            Matcher found = pattern.matcher(message);
            if (found.lookingAt()) {
                return Optional.of(new Problem(
                        message,
                        resolve(
                                folder,
                                message.startsWith("e: file:") ? decoded(found.group("file")) : found.group("file")),
                        number(found, "line"),
                        number(found, "column")));
            }
        }
        return UNLOCATED.matcher(message).lookingAt()
                ? Optional.of(new Problem(message, Optional.empty(), 0, 0))
                : Optional.empty();
    }

    // Spares nearly every line the patterns.
    private static boolean mayHoldError(String text) {
        return text.contains("rror")
                || text.contains("ERR")
                || text.contains("FAIL")
                || text.startsWith("e: ")
                || text.contains("' line: ")
                || text.contains(".gradle': ")
                || text.contains(".groovy: ")
                || text.startsWith("Execution failed")
                || text.contains(".xml:")
                || text.contains("Aborted");
    }

    // Kotlin's compiler names a file by its address.
    private static String decoded(String address) {
        try {
            return URI.create(address).getPath() == null
                    ? address
                    : URI.create(address).getPath();
        } catch (IllegalArgumentException notEncoded) {
            return address;
        }
    }

    private static Optional<Path> resolve(Path folder, String file) {
        try {
            return Optional.of(folder.resolve(file.strip()).normalize());
        } catch (InvalidPathException notAFile) {
            return Optional.empty();
        }
    }

    private static int number(Matcher found, String group) {
        return Integer.parseInt(requireNonNullElse(found.group(group), "0"));
    }
}
