package dev.catbell.builder.recipe;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file, a folder with all that it holds, or a pattern with {@code *}, {@code **}, {@code ?} and {@code {a,b}}. */
public final class Glob {
    private static final Pattern WILDCARD = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?|\\{[^{}/]*}");

    private final Path base;
    private final String prefix;
    private final @Nullable Pattern rest;

    private Glob(Path base, @Nullable Pattern rest) {
        this.base = base;
        this.prefix = base.toString().endsWith(File.separator) ? base.toString() : base + File.separator;
        this.rest = rest;
    }

    /** A path taken literally. */
    public static Glob of(Path path) {
        return new Glob(path.normalize(), null);
    }

    /** A pattern relative to a folder, with either kind of slash. */
    public static Glob parse(Path folder, String written) {
        String text = written.replace('\\', '/');
        Matcher wildcard = WILDCARD.matcher(text);
        if (!wildcard.find()) {
            return of(folder.resolve(text));
        }
        int start = text.lastIndexOf('/', wildcard.start()) + 1;
        return new Glob(folder.resolve(text.substring(0, start)).normalize(), compile(text.substring(start)));
    }

    public static List<Glob> parseAll(Path folder, List<String> written) {
        return written.stream().map(text -> parse(folder, text)).toList();
    }

    /** The path before the first wildcard. */
    public Path base() {
        return base;
    }

    public boolean isLiteral() {
        return rest == null;
    }

    /** Whether this names the path, or a folder above it. */
    public boolean matches(Path path) {
        String text = path.toString();
        if (!text.startsWith(prefix)) {
            return rest == null && path.equals(base);
        }
        return rest == null
                || rest.matcher(text.substring(prefix.length()).replace(File.separatorChar, '/'))
                        .matches();
    }

    @Override
    public String toString() {
        return rest == null ? base.toString() : prefix + rest.pattern();
    }

    private static Pattern compile(String text) {
        return Pattern.compile(translate(text.replaceAll("/+$", "")) + "(?:/.*)?", Pattern.DOTALL);
    }

    private static String translate(String text) {
        StringBuilder regex = new StringBuilder();
        Matcher wildcard = WILDCARD.matcher(text);
        int end = 0;
        while (wildcard.find()) {
            regex.append(Pattern.quote(text.substring(end, wildcard.start())));
            regex.append(
                    switch (wildcard.group()) {
                        case "**/" -> "(?:.*/)?";
                        case "**" -> ".*";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        default ->
                            Arrays.stream(text.substring(wildcard.start() + 1, wildcard.end() - 1)
                                            .split(",", -1))
                                    .map(Glob::translate)
                                    .collect(Collectors.joining("|", "(?:", ")"));
                    });
            end = wildcard.end();
        }
        return regex + Pattern.quote(text.substring(end));
    }
}
