package dev.catbell.listener.changes;

import dev.catbell.api.changes.ActiveChange;

/**
 * Why a change is not in force; or, with that standing, what is known of its effect.
 *
 * @param partial whether it is in force in some places all the same
 */
public record EnforcementProblem(ActiveChange.Standing standing, String detail, boolean partial) {
    /** What the change is about has not started. */
    public static EnforcementProblem waiting(String detail) {
        return new EnforcementProblem(ActiveChange.Standing.WAITING, detail, false);
    }

    /** The live system did not take the change, or took it only in part. */
    public static EnforcementProblem lost(String detail, boolean partial) {
        return new EnforcementProblem(ActiveChange.Standing.LOST, detail, partial);
    }

    /** Whether nothing took the change, though it could have. */
    boolean total() {
        return standing == ActiveChange.Standing.LOST && !partial;
    }
}
