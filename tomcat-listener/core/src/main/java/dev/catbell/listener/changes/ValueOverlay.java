package dev.catbell.listener.changes;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.ServerLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lays values over stores, and remembers what was under them. A value that somebody else has written meanwhile, as a
 * reloaded configuration does, becomes the new original.
 */
public final class ValueOverlay<S extends ValueStore> {
    private final Map<S, Map<String, Held>> held = new HashMap<>();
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
     * Overrides these keys in these stores, and gives the original back everywhere else.
     *
     * @return by key, what did not read back
     */
    public Map<String, EnforcementProblem> enforce(List<S> stores, Set<String> keys, Rule<S> rule) {
        releaseAllBut(stores, keys);
        Map<String, EnforcementProblem> problems = new HashMap<>();
        for (String key : keys) {
            List<String> failures = new ArrayList<>();
            for (S store : stores) {
                try {
                    Held slot = held.computeIfAbsent(store, first -> new HashMap<>())
                            .computeIfAbsent(key, first -> new Held(store.slot(key)));
                    slot.show(rule.wanted(store, key, slot.original()));
                } catch (RuntimeException | LinkageError e) {
                    failures.add(store.place() + " did not take it: " + e.getMessage() + ".");
                }
            }
            if (!failures.isEmpty()) {
                problems.put(key, EnforcementProblem.lost(String.join(" ", failures), failures.size() < stores.size()));
            }
        }
        return problems;
    }

    private void releaseAllBut(List<S> stores, Set<String> keys) {
        held.forEach((store, slots) -> {
            boolean stays = stores.contains(store);
            for (String key : List.copyOf(slots.keySet())) {
                if (!stays || !keys.contains(key)) {
                    Held slot = requireNonNull(slots.remove(key));
                    log.guard("restore " + key + " in " + store.place(), () -> slot.show(slot.original()));
                }
            }
        });
        held.values().removeIf(Map::isEmpty);
    }

    private static final class Held {
        private final ValueStore.Slot slot;
        private @Nullable String original;
        private @Nullable String shown;

        Held(ValueStore.Slot slot) {
            this.slot = slot;
            original = slot.read().get();
            shown = original;
        }

        @Nullable
        String original() {
            String current = slot.read().get();
            if (!Objects.equals(current, shown)) {
                original = current;
                shown = current;
            }
            return original;
        }

        void show(@Nullable String wanted) {
            if (Objects.equals(wanted, shown)) {
                return;
            }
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
