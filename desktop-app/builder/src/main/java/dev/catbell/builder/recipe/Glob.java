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

    private final int depth;

    private Glob(Path base, @Nullable Pattern rest, int depth) {
        this.depth = depth;
        this.base = base;
        this.prefix = base.toString().endsWith(File.separator) ? base.toString() : base + File.separator;
        this.rest = rest;
    }

    /** A path taken literally. */
    public static Glob of(Path path) {
        return new Glob(path.normalize(), null, 0);
    }

    /** A pattern relative to a folder, with either kind of slash. */
    public static Glob parse(Path folder, String written) {
        String text = written.replace('\\', '/');
        Matcher wildcard = WILDCARD.matcher(text);
        if (!wildcard.find()) {
            return of(folder.resolve(text));
        }
        int start = text.lastIndexOf('/', wildcard.start()) + 1;
        String pattern = text.substring(start);
        int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
        return new Glob(folder.resolve(text.substring(0, start)).normalize(), compile(pattern), depth);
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

    /** Whether this may name anything in a folder. */
    public boolean reaches(Path folder) {
        if (!folder.startsWith(base)) {
            return base.startsWith(folder);
        }
        return folder.getNameCount() - base.getNameCount() < depth || matches(folder);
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
