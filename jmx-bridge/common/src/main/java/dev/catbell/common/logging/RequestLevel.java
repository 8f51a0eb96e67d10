package dev.catbell.common.logging;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A logger's level for some requests alone, and its form as a change.
 *
 * <p>The key is {@code com.shop only path:/occ} or {@code com.shop only header:x-debug#3fa9c2}. The value is
 * the level, followed by a space and the secret if there is one.
 */
public record RequestLevel(String logger, LogLevel level, RequestCondition condition) {
    private static final String ONLY = " only ";
    private static final Pattern KEY = Pattern.compile("(.+?)" + ONLY + "((?:header|cookie|ip|path|user):.+)");

    /** Refuses {@code OFF}, since such a change only ever adds lines. */
    public RequestLevel {
        logger = logger.strip().replaceFirst("\\.\\*?$", "");
        if (logger.isEmpty() || logger.contains("*") || logger.contains(ONLY)) {
            throw new CatbellException("That is not a logger. Name a class or a package, or root.");
        }
        logger = logger.equalsIgnoreCase("root") ? "root" : logger;
        if (level == LogLevel.OFF) {
            throw new CatbellException(
                    "A level for some requests can only add lines, so it cannot be OFF. Use DEBUG or TRACE.");
        }
    }

    /**
     * Reads a change's key and value.
     *
     * @throws CatbellException if they do not have this form
     */
    public static RequestLevel of(String key, String value) {
        Matcher parts = KEY.matcher(key.strip());
        if (!parts.matches()) {
            throw new CatbellException("The key must be a logger and a condition, as in 'com.shop only path:/occ'.");
        }
        String[] levelAndSecret = value.strip().split(" ", 2);
        return new RequestLevel(
                parts.group(1),
                LogLevel.parse(levelAndSecret[0]),
                RequestCondition.ofKey(parts.group(2), levelAndSecret.length == 2 ? levelAndSecret[1] : ""));
    }

    /** The logger that a change's key names. */
    public static String loggerOf(String key) {
        return key.split(ONLY, 2)[0];
    }

    /** The level of a change's value, which may be masked. */
    public static String levelOf(String value) {
        return value.split(" ", 2)[0];
    }

    /** A change's value with its secret masked. */
    public static String masked(String value) {
        return value.contains(" ") ? levelOf(value) + " " + Secrets.MASK : value;
    }

    /** Such as {@code com.shop at DEBUG, only for header:x-debug=********}. The value may be masked, even wholly. */
    public static String describe(String key, String value) {
        Matcher parts = KEY.matcher(key);
        if (!parts.matches()) {
            return key;
        }
        return parts.group(1) + (value.equals(Secrets.MASK) ? "" : " at " + levelOf(value)) + ", only for "
                + RequestCondition.describeKey(parts.group(2));
    }

    /** The change's key. */
    public String key() {
        return logger + ONLY + condition.key();
    }

    /** The change's value, not masked. */
    public String value() {
        return (level.name() + " " + condition.secret()).strip();
    }
}
