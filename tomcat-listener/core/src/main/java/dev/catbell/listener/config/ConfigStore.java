package dev.catbell.listener.config;

import dev.catbell.listener.changes.ValueStore;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A place that config values are read from. */
interface ConfigStore extends ValueStore {
    /** The context path of the webapp that reads it; empty if all do. */
    String scope();

    Set<String> keys();

    /** What a reader of this store gets at present. */
    Optional<Found> find(String key);

    /**
     * The value that changes are laid over.
     *
     * @param original what the key's slot held before them
     */
    default @Nullable String base(String key, @Nullable String original) {
        return original;
    }

    /** A value with its placeholders filled in, as the application gets it. */
    default String resolve(String value) {
        return value;
    }

    /**
     * A value as the application gets it, not masked.
     *
     * @param source where it comes from
     * @param raw the text as the source has it
     * @param secret whether it is, or was built from, a secret in a way that its own key and text do not show
     */
    record Found(String value, String source, String raw, boolean secret) {
        Found(String value, String source) {
            this(value, source, value, false);
        }
    }
}
