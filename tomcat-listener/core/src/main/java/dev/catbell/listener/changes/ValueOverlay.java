package dev.catbell.listener.changes;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.ServerLog;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lays values over stores, and remembers what was under them. A value that somebody else has written meanwhile, as a
 * reloaded configuration does, becomes the new original.
 *
 * <p>A write to one store may spill into another, as when Logback passes its levels on to JUL. So every original is read
 * before anything is written, and stores are written in the order given: list those that receive such writes last.
 */
public final class ValueOverlay<S extends ValueStore> {
    private final Map<S, Map<String, OverriddenValue>> overridden = new LinkedHashMap<>();
    private final Set<S> uncommitted = new HashSet<>();
    private final ServerLog log;

    public ValueOverlay(ServerLog log) {
        this.log = log;
    }

    /** What a store should show for a key. */
    @FunctionalInterface
    public interface Rule<S> {
        @Nullable
        String wanted(S store, String key, @Nullable String original);
    }

    /**
     * Overrides some keys in each of these stores, and gives the original back everywhere else.
     *
     * @return by key, what did not read back; an original that did not is tried again at the next call
     */
    public Map<String, EnforcementProblem> enforce(List<S> stores, Function<S, Set<String>> keysOf, Rule<S> rule) {
        Attempts attempts = new Attempts();
        overridden.forEach(
                (store, values) -> values.forEach((key, value) -> attempts.run(store, key, value::noticeOtherWriters)));
        for (S store : stores) {
            for (String key : keysOf.apply(store)) {
                attempts.run(
                        store,
                        key,
                        () -> valuesOf(store).computeIfAbsent(key, first -> new OverriddenValue(store.slot(key))));
            }
        }
        AtomicInteger written = new AtomicInteger();
        releaseAllBut(stores, written);
        for (S store : stores) {
            Set<String> keys = keysOf.apply(store);
            Map<String, OverriddenValue> values = valuesOf(store);
            Map<String, OverriddenValue> before = Map.copyOf(values);
            int writtenBefore = written.get();
            before.forEach((key, value) -> attempts.write(store, key, () -> {
                value.show(keys.contains(key) ? rule.wanted(store, key, value.original) : value.original, written);
                if (!keys.contains(key)) {
                    values.remove(key);
                }
            }));
            if (written.get() > writtenBefore || uncommitted.contains(store)) {
                commit(store, before.keySet(), attempts);
            }
        }
        uncommitted.retainAll(stores);
        overridden.values().removeIf(Map::isEmpty);
        return attempts.problems();
    }

    /** Takes hold of a key that showed an overriding value before it was overridden here, unless it is held already. */
    public void assumeOriginal(S store, String key, @Nullable String original) {
        valuesOf(store).computeIfAbsent(key, first -> {
            OverriddenValue value = new OverriddenValue(store.slot(key));
            value.original = original;
            return value;
        });
    }

    /** What is under each overridden key of a store. */
    public Map<String, Optional<String>> originals(S store) {
        Map<String, Optional<String>> originals = new HashMap<>();
        overridden
                .getOrDefault(store, Map.of())
                .forEach((key, value) -> originals.put(key, Optional.ofNullable(value.original)));
        return originals;
    }

    /** A commit that fails is a failure of each key, and is tried again at the next call. */
    private void commit(S store, Set<String> keys, Attempts attempts) {
        try {
            store.commit();
            uncommitted.remove(store);
        } catch (Throwable e) {
            uncommitted.add(store);
            keys.forEach(key -> attempts.failed(store, key, e));
        }
    }

    private Map<String, OverriddenValue> valuesOf(S store) {
        return overridden.computeIfAbsent(store, first -> new HashMap<>());
    }

    private void releaseAllBut(List<S> stores, AtomicInteger written) {
        for (S store : List.copyOf(overridden.keySet())) {
            if (!stores.contains(store)) {
                requireNonNull(overridden.remove(store))
                        .forEach((key, value) -> log.guard(
                                "restore " + key + " in " + store.place(), () -> value.show(value.original, written)));
                log.guard("restore the values in " + store.place(), store::commit);
            }
        }
    }

    /** The outcome of one round, by key. */
    private static final class Attempts {
        private final Map<String, Set<String>> failures = new HashMap<>();
        private final Set<String> written = new HashSet<>();

        void run(ValueStore store, String key, Runnable work) {
            try {
                work.run();
            } catch (Throwable e) {
                failed(store, key, e);
            }
        }

        void failed(ValueStore store, String key, Throwable thrown) {
            failures.computeIfAbsent(key, first -> new LinkedHashSet<>())
                    .add(store.place() + " did not take it: " + thrown.getMessage() + ".");
        }

        void write(ValueStore store, String key, Runnable work) {
            run(store, key, () -> {
                work.run();
                written.add(key);
            });
        }

        Map<String, EnforcementProblem> problems() {
            Map<String, EnforcementProblem> problems = new HashMap<>();
            failures.forEach((key, reasons) ->
                    problems.put(key, EnforcementProblem.lost(String.join(" ", reasons), written.contains(key))));
            return problems;
        }
    }

    private static final class OverriddenValue {
        private final ValueStore.Slot slot;
        private @Nullable String original;
        private @Nullable String shown;

        OverriddenValue(ValueStore.Slot slot) {
            this.slot = slot;
            original = slot.read().get();
            shown = original;
        }

        void noticeOtherWriters() {
            String current = slot.read().get();
            if (!Objects.equals(current, shown)) {
                original = current;
                shown = current;
            }
        }

        /** {@code written} counts the writes of this round, which may have spilled into this slot. */
        void show(@Nullable String wanted, AtomicInteger written) {
            // Until then, a value that differs from the one just read is another writer's, for the next round to
            // notice.
            if (written.get() > 0) {
                shown = slot.read().get();
            }
            if (Objects.equals(wanted, shown)) {
                return;
            }
            written.incrementAndGet();
            try {
                slot.write().accept(wanted);
            } finally {
                shown = slot.read().get();
            }
            if (!Objects.equals(wanted, shown)) {
                throw new IllegalStateException("another value was read back");
            }
        }
    }
}
