package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A key of one Spring context whose value a change decides: the change's own, or one that is built from it.
 *
 * @param systemOriginals gives a system property as it was before any change
 */
record ChangedKey(
        Change change,
        String name,
        SpringEnvironmentStore store,
        ChangedContext context,
        Function<String, Optional<String>> systemOriginals) {
    /** Every such key of a change. */
    static List<ChangedKey> of(
            Change change,
            SpringEnvironmentStore store,
            ChangedContext context,
            Function<String, Optional<String>> systemOriginals) {
        return context.affectedBy(change.key()).stream()
                .map(name -> new ChangedKey(change, name, store, context, systemOriginals))
                .toList();
    }

    Optional<String> value() {
        return store.find(name).map(ConfigStore.Found::value);
    }

    /** What the application's own config gives any key. */
    Optional<String> withoutChanges(String key) {
        return store.withoutChanges(key, systemOriginals);
    }

    /** Whether the application started with another value than its own config gives. */
    boolean startedChanged() {
        long atStart = context.digestAt(change.key(), ValueHolders.BEFORE_BEANS);
        return atStart != ValueTimeline.digest(withoutChanges(change.key()));
    }

    /** The digest of the value that the change's key had when a holder last read it. */
    long digestHeldBy(ValueHolders.Holder holder) {
        boolean soleBinding = holder.way() == ValueHolders.Way.BINDING
                && name.equals(change.key())
                && holders().stream()
                                .filter(other -> other.way() == ValueHolders.Way.BINDING)
                                .count()
                        == 1;
        // Spring Cloud binds such a bean again at a refresh.
        Optional<String> bound =
                soleBinding ? store.lastBound(name).filter(text -> !text.contains("${")) : Optional.empty();
        return bound.isPresent() ? ValueTimeline.digest(bound) : context.digestAt(change.key(), holder.generation());
    }

    List<ValueHolders.Holder> holders() {
        return context.holdersOf(store, name);
    }
}
