package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.Scope;
import java.util.stream.Stream;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/** Puts the paths of operations together. */
final class UrlPaths {
    private UrlPaths() {}

    /** What precedes a framework's own patterns: the context path, and its servlet's first prefix mapping. */
    static String base(Scope webapp, @Nullable Wrapper servlet) {
        return webapp.context().getPath()
                + Stream.of(servlet == null ? new String[0] : servlet.findMappings())
                        .filter(mapping -> mapping.endsWith("/*"))
                        .findFirst()
                        .map(mapping -> mapping.substring(0, mapping.length() - 2))
                        .orElse("");
    }

    /** Two parts with exactly one slash between them, as JAX-RS joins them. */
    static String join(String first, @Nullable String second) {
        String tail = requireNonNullElse(second, "").replaceAll("^/+|/+$", "");
        return tail.isEmpty() ? first : first.replaceFirst("/+$", "") + "/" + tail;
    }

    /** A path without the names and patterns of its variables. */
    static String shape(String path) {
        return path.replaceAll("\\{(?:[^{}]|\\{[^{}]*})*}", "{}");
    }

    /** A name for a route that has no Java method to be named after: {@code /orders/{id}} is {@code routeOrdersById}. */
    static String name(String pattern) {
        StringBuilder name = new StringBuilder("route");
        String words = pattern.replaceAll("\\{\\*?(\\w+)(?:[^{}]|\\{[^{}]*})*}", " by $1 ")
                .replace("**", " all ")
                .replace("*", " any ");
        for (String word : words.split("[^\\p{L}\\p{N}]+", -1)) {
            if (!word.isEmpty()) {
                name.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
            }
        }
        return name.toString();
    }
}
