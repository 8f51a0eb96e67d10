package dev.catbell.api.sql;

import dev.catbell.api.BlindSpot;
import java.util.List;

/**
 * One recording on one node.
 *
 * @param since 0 if there has been none
 * @param until 0 while it goes on
 * @param only the conditions for its requests; empty for all work
 * @param pauseMillis how long the JVM took to replace the drivers' classes, for part of which it was paused
 */
public record SqlSummary(
        long since,
        long until,
        List<String> only,
        long pauseMillis,
        List<SqlStatement> statements,
        List<SqlRoute> routes,
        List<BlindSpot> blindSpots) {}
