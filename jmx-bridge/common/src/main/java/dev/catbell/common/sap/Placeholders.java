package dev.catbell.common.sap;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands the <code>${name}</code> placeholders in the platform's files. */
public final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]*)}");
    private static final int MAX_NESTING = 5;
    private static final int MAX_LENGTH = 4096;

    private Placeholders() {}

    /** The path that a text names, or nothing if one of its placeholders has no value. */
    public static Optional<Path> resolve(Path base, String text, Map<String, String> values) {
        String expanded = text.strip();
        for (int round = 0; round < MAX_NESTING && expanded.length() < MAX_LENGTH; round++) {
            expanded = PLACEHOLDER
                    .matcher(expanded)
                    .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
        }
        try {
            return expanded.contains("${")
                    ? Optional.empty()
                    : Optional.of(base.resolve(expanded.replace('\\', '/')).normalize());
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}
