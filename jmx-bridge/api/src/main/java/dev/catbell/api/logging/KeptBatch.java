package dev.catbell.api.logging;

import dev.catbell.api.BlindSpot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The requests of a change that are in flight, or have changed since an earlier batch. Each has all of its lines.
 *
 * @param matches null if the node keeps nothing of this change
 * @param last where the next read continues
 * @param blindSpots the logging systems whose lines are not read, and the lines that were missed
 */
public record KeptBatch(
        @Nullable ChangeMatches matches, List<KeptRequest> requests, long last, List<BlindSpot> blindSpots) {}
