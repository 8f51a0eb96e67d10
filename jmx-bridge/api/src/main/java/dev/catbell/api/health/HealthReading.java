package dev.catbell.api.health;

import dev.catbell.api.BlindSpot;
import java.util.List;

/**
 * A node's health at one moment.
 *
 * @param findings alarms first
 * @param blindSpots what could not be read, and so cannot be among the findings
 */
public record HealthReading(
        HealthPoint figures,
        List<PoolUse> requestThreads,
        List<PoolUse> databasePools,
        List<HealthFinding> findings,
        List<BlindSpot> blindSpots) {}
