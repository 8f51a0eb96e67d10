package dev.catbell.common.sql;

import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.secrets.Secrets;
import java.util.Optional;

/**
 * Whose SQL is recorded, and its form as a change.
 *
 * @param only empty for all work
 */
public record SqlScope(Optional<RequestCondition> only) {
    /** The value of such a change, which a secret may follow. */
    public static final String RECORDED = "recorded";

    private static final String KEY = "SQL";
    private static final String ONLY = KEY + " only ";

    /**
     * Reads a change's key and value.
     *
     * @throws CatbellException if they do not have this form
     */
    public static SqlScope of(String key, String value) {
        String[] words = value.strip().split(" ", 2);
        boolean forAll = key.strip().equals(KEY) && words.length == 1;
        if (!words[0].equals(RECORDED) || !(forAll || key.strip().startsWith(ONLY))) {
            throw new CatbellException("A recording has the key '" + KEY + "' or '" + ONLY
                    + "CONDITION', and the value '" + RECORDED + "'.");
        }
        return new SqlScope(
                forAll
                        ? Optional.empty()
                        : Optional.of(RequestCondition.ofKey(
                                key.strip().substring(ONLY.length()), words.length == 2 ? words[1] : "")));
    }

    /** A change's value with its secret masked. */
    public static String masked(String value) {
        return value.contains(" ") ? RECORDED + " " + Secrets.MASK : value;
    }

    /** A change's key in words. */
    public static String describe(String key) {
        return "SQL recorded"
                + (key.startsWith(ONLY)
                        ? ", only for " + RequestCondition.describeKey(key.substring(ONLY.length()))
                        : "");
    }

    public String key() {
        return only.map(condition -> ONLY + condition.key()).orElse(KEY);
    }

    /** Not masked. */
    public String value() {
        return (RECORDED + " " + only.map(RequestCondition::secret).orElse("")).strip();
    }
}
