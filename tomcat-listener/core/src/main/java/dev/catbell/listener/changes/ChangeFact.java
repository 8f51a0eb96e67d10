package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;

/** Something that is known about a change. Facts can be told in any order, and more than once. */
sealed interface ChangeFact {
    String id();

    /**
     * The change was made, or extended to this revision.
     *
     * @param deadline when it ends, by this node's clock; {@link #NEVER} unless it is timed
     */
    record Made(Change change, long deadline) implements ChangeFact {
        static final long NEVER = Long.MAX_VALUE;

        static Made at(long now, Change change) {
            return new Made(change, change.lifetime() == Lifetime.TIMED ? now + change.remainingMillis() : NEVER);
        }

        @Override
        public String id() {
            return change.id();
        }

        /** The change, with the time that it has left. */
        Change asOf(long now) {
            return change.withTimeLeft(change.revision(), deadline == NEVER ? 0 : Math.max(0, deadline - now));
        }
    }

    /** The change was undone, in every revision. */
    record Undone(String id, String author) implements ChangeFact {}

    /** This revision of the change, and every earlier one, has run out. */
    record Expired(String id, long revision) implements ChangeFact {}
}
