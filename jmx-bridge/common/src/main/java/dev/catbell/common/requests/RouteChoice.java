package dev.catbell.common.requests;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The requests that a user means by a route, such as {@code GET /shop/products/{code}}. A path stands for the requests to it.
 *
 * @param method empty for any
 */
public record RouteChoice(String method, String path) {
    private static final Pattern FORM = Pattern.compile("(?:([A-Za-z]+)\\s+)?(/[^?]*)(?:\\?.*)?");

    /**
     * Reads a route as Catbell shows it. The method may be left out, or be {@code ANY}.
     *
     * @throws CatbellException if it has no path
     */
    public static RouteChoice parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> new CatbellException(
                        "Give a route as Catbell lists it, such as \"GET /shop/products/{code}\"."));
    }

    /** The same; empty if it has no path. */
    public static Optional<RouteChoice> tryParse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String method = requireNonNullElse(parts.group(1), "").toUpperCase(Locale.ROOT);
        return Optional.of(new RouteChoice(method.equals("ANY") ? "" : method, parts.group(2)));
    }

    /**
     * Whether a request is meant.
     *
     * @param route with its method; empty if none is known
     * @param target its path, with or without a query
     */
    public boolean includes(String requestMethod, String route, String target) {
        return (method.isEmpty() || method.equals(requestMethod))
                && (route.equals(requestMethod + " " + path) || target.equals(path) || target.startsWith(path + "?"));
    }

    @Override
    public String toString() {
        return (method + " " + path).strip();
    }
}
