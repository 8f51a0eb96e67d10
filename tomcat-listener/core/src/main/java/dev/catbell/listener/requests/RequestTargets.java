package dev.catbell.listener.requests;

import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.RequestValues;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request's path and query as they may be shown. */
final class RequestTargets {

    private static final int LONGEST_PATH = 300;
    private static final Pattern PATH_PARAMETERS = Pattern.compile(";[^/]*+");

    private RequestTargets() {}

    /** The path without its parameters, which carry session ids, and the query without its values. */
    static String shown(String path, @Nullable String query) {
        String plain = Secrets.maskInside(PATH_PARAMETERS.matcher(path).replaceAll(""))
                .replaceFirst("(?s)\\?.*", "?…")
                .replaceAll("\\p{Cntrl}", " ");
        String shortened = plain.length() > LONGEST_PATH ? plain.substring(0, LONGEST_PATH) + "…" : plain;
        return query == null || query.isEmpty() ? shortened : shortened + "?" + RequestValues.maskQuery(query);
    }
}
