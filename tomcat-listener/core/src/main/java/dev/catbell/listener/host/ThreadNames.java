package dev.catbell.listener.host;

import dev.catbell.common.secrets.Secrets;
import java.util.regex.Pattern;

/** Masks the names of threads, into which some applications put the URL of the request. */
public final class ThreadNames {
    private static final Pattern QUERY = Pattern.compile("\\?\\S+");

    private ThreadNames() {}

    /** The name without a query string, a session id or a secret. */
    public static String masked(String name) {
        return Secrets.maskInside(QUERY.matcher(name).replaceAll("?…"));
    }
}
