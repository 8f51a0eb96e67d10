package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One kind of change: what its keys and values mean to the live system. It is called by one thread at a time. */
public interface ChangeKind {
    /** One of {@link ChangeKinds}. */
    String name();

    /**
     * The one spelling of a key, so that changes to the same thing stack.
     *
     * @throws CatbellException if it is no key of this kind
     */
    String key(String given);

    /**
     * The one spelling of a value.
     *
     * @throws CatbellException if it is no value of this kind
     */
    @Nullable
    String value(@Nullable String given);

    /** A value as it may leave the node. Any thread may call this. */
    default String masked(String key, String value) {
        return value;
    }

    /** Looks at the live system. One view serves a whole batch, so it may keep what it has read. */
    View view();

    /**
     * Makes the live system show these changes, one for each key, and the original for every other key.
     *
     * @return by key, what could not be read back
     */
    Map<String, EnforcementProblem> enforce(Collection<Change> inForce);

    /** The live system at one moment. */
    interface View {
        /**
         * Refuses a change that makes no sense on this node.
         *
         * @throws CatbellException with the reason
         */
        default void check(Change change) {}

        /** What the system shows for a key; null for absent. */
        @Nullable
        String value(String key);

        /** Where a change of this key goes. */
        List<String> places(String key);

        /** What the user should know about this change. */
        List<String> notes(Change change);

        /** What the user should know now that this change has ended. */
        default List<String> notesOnEnd(Change change) {
            return List.of();
        }
    }
}
