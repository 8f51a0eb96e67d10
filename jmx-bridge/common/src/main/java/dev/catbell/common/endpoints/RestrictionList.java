package dev.catbell.common.endpoints;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The property that switches operations off, read the way SAP Commerce's interceptor reads it. */
public final class RestrictionList {
    /** The prefix of stock OCC. */
    public static final String DEFAULT_PREFIX = "commercewebservices";

    private static final String DISABLED = ".api.restrictions.disabled.endpoints";
    private static final String HIDDEN = ".api.restrictions.hidden.endpoints";

    private RestrictionList() {}

    /** The key of the list of operations that answer 404. */
    public static String disabledKey(String prefix) {
        return prefix + DISABLED;
    }

    /** The key of the list of operations that are only left out of the OpenAPI document. */
    public static String hiddenKey(String prefix) {
        return prefix + HIDDEN;
    }

    /** The prefix, if the key names a list of disabled operations. */
    public static Optional<String> prefixOf(String key) {
        return key.endsWith(DISABLED)
                ? Optional.of(key.substring(0, key.length() - DISABLED.length()))
                : Optional.empty();
    }

    /** The items of a list. They are not trimmed, because the platform does not trim them. */
    public static List<String> items(@Nullable String value) {
        return value == null
                ? List.of()
                : Arrays.stream(value.split(",", -1))
                        .filter(item -> !item.isEmpty())
                        .toList();
    }
}
