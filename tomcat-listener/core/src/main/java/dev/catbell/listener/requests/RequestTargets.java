package dev.catbell.listener.requests;

import dev.catbell.common.secrets.Secrets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's path and query as they may be shown. */
final class RequestTargets {

    private static final int LONGEST_PATH = 300;
    private static final int MOST_NAMES = 12;
    private static final Pattern PATH_PARAMETERS = Pattern.compile(";[^/]*+");

    /** Anything else before an equals sign may be part of a value, such as padded Base64. */
    private static final Pattern NAME = Pattern.compile("([A-Za-z_$][\\w.$-]{0,39}+(?:%5[Bb]\\d{0,3}%5[Dd])?)=(?!=).+");

    private RequestTargets() {}

    /** The path without its parameters, which carry session ids, and the query without its values. */
    static String shown(String path, @Nullable String query) {
        String plain = Secrets.maskInside(PATH_PARAMETERS.matcher(path).replaceAll(""))
                .replaceFirst("(?s)\\?.*", "?…")
                .replaceAll("\\p{Cntrl}", " ");
        String shortened = plain.length() > LONGEST_PATH ? plain.substring(0, LONGEST_PATH) + "…" : plain;
        if (query == null || query.isEmpty()) {
            return shortened;
        }
        return Stream.of(query.split("&", MOST_NAMES))
                .map(NAME::matcher)
                .map(pair -> pair.matches() ? pair.group(1) + "=…" : "…")
                .distinct()
                .collect(Collectors.joining("&", shortened + "?", ""));
    }
}
