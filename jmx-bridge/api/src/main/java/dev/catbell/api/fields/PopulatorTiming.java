package dev.catbell.api.fields;

/**
 * The cost of one populator.
 *
 * @param option the option that makes it run; empty if it always does
 * @param nanos the time of all calls together
 */
public record PopulatorTiming(
        String webapp, String converter, String option, String populator, long calls, long nanos) {}
