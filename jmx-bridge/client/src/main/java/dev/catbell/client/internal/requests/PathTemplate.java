package dev.catbell.client.internal.requests;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Paths with variables, such as {@code /carts/{cartId}} or {@code /media/{name:.+}}. */
public final class PathTemplate {
    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^{}:]*+)(?:[^{}]|\\{[^{}]*+})*+}");

    private PathTemplate() {}

    /** The parameters that the path itself tells of. */
    public static List<RequestParameter> parameters(String path) {
        return VARIABLE.matcher(path)
                .results()
                .map(variable -> new RequestParameter(variable.group(1).strip(), "path", "", true, ""))
                .toList();
    }

    /** The path with something else in the place of each variable, made from its name. */
    static String fill(String path, UnaryOperator<String> value) {
        return VARIABLE.matcher(path)
                .replaceAll(variable ->
                        Matcher.quoteReplacement(value.apply(variable.group(1).strip())));
    }

    static String shape(String path) {
        return fill(path, name -> "{}");
    }
}
