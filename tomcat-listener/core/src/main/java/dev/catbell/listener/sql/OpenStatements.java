package dev.catbell.listener.sql;

import static java.util.Objects.requireNonNullElse;

import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What is known of the statement objects that are open. It keeps none of them alive, and calls none of their methods. */
final class OpenStatements {
    private static final int MOST = 4000;
    private static final int MOST_SHAPES_IN_A_BATCH = 32;

    private final Map<Key, Known> known = new ConcurrentHashMap<>();

    /** Only the thread that uses the statement touches it. */
    static final class Known {
        /** Null for a statement that was not prepared. */
        @Nullable
        StatementTally prepared;

        private @Nullable Map<StatementTally, Integer> batch;

        void addToBatch(StatementTally statement, StatementTally others) {
            batch = batch == null ? new LinkedHashMap<>() : batch;
            batch.merge(
                    batch.size() < MOST_SHAPES_IN_A_BATCH || batch.containsKey(statement) ? statement : others,
                    1,
                    Integer::sum);
        }

        /** Empties the batch, as a driver does however it ends. */
        Map<StatementTally, Integer> takeBatch() {
            Map<StatementTally, Integer> taken = requireNonNullElse(batch, Map.of());
            batch = null;
            return taken;
        }
    }

    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object statement) {
            super(statement);
            hash = System.identityHashCode(statement);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Key key && !refersTo(null) && refersTo(key.get()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** What is known of a statement. Past the limit, it is known only for this call. */
    Known of(Object statement) {
        Key key = new Key(statement);
        Known found = known.get(key);
        if (found == null) {
            found = new Known();
            if (known.size() < MOST) {
                known.put(key, found);
            }
        }
        return found;
    }

    void closed(Object statement) {
        known.remove(new Key(statement));
    }

    /** Forgets those that were collected without being closed. */
    void sweep() {
        known.keySet().removeIf(key -> key.refersTo(null));
    }
}
