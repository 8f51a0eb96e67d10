package dev.catbell.api.threads;

import dev.catbell.api.BlindSpot;
import java.util.List;

/**
 * All platform threads of a node at one moment.
 *
 * @param blockers those with the most waiters first
 * @param busiest the busiest first, over the last {@code measuredMillis}
 * @param stacks working threads before idle ones, and the most common first; at most 200
 * @param blindSpots what the summary leaves out
 */
public record ThreadSummary(
        long time,
        int threads,
        int idle,
        List<Deadlock> deadlocks,
        List<LockHolder> blockers,
        List<BusyThread> busiest,
        long measuredMillis,
        List<FoldedStack> stacks,
        List<BlindSpot> blindSpots) {}
