package dev.catbell.listener.jmx;

import dev.catbell.common.secrets.KnownSecrets;
import java.util.regex.Pattern;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.OpenDataException;
import org.jspecify.annotations.Nullable;

/** Masks the config's secrets in a finished answer. What was recorded before a secret was known still holds it. */
final class AnswerMasks {
    private static final Pattern ENUM_CONSTANT = Pattern.compile("[A-Z_]{1,20}");

    private AnswerMasks() {}

    /** An MXBean's open data. Whatever has no secret is given back itself, and not as a copy. */
    static @Nullable Object mask(@Nullable Object answer, KnownSecrets known) {
        if (answer instanceof String text) {
            String masked = known.mask(text);
            return masked.equals(text) || ENUM_CONSTANT.matcher(text).matches() ? text : masked;
        }
        if (answer instanceof Object[] items) {
            return maskAll(items, known);
        }
        return answer instanceof CompositeData composite ? maskComposite(composite, known) : answer;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing by value would read everything once more.
    private static @Nullable Object[] maskAll(@Nullable Object[] items, KnownSecrets known) {
        @Nullable Object[] masked = items;
        for (int index = 0; index < items.length; index++) {
            Object item = mask(items[index], known);
            if (item != items[index]) {
                masked = masked == items ? items.clone() : masked;
                masked[index] = item;
            }
        }
        return masked;
    }

    private static CompositeData maskComposite(CompositeData composite, KnownSecrets known) {
        String[] names = composite.getCompositeType().keySet().toArray(new String[0]);
        @Nullable Object[] values = composite.getAll(names);
        @Nullable Object[] masked = maskAll(values, known);
        try {
            return masked == values ? composite : new CompositeDataSupport(composite.getCompositeType(), names, masked);
        } catch (OpenDataException e) {
            throw new IllegalStateException("Masking changes no type", e);
        }
    }
}
