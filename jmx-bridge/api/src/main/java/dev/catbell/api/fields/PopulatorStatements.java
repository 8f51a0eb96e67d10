package dev.catbell.api.fields;

/**
 * The SQL of one populator during the present or the last recording.
 *
 * @param calls those of its calls that were recorded
 * @param statements includes those of the converters that it calls
 */
public record PopulatorStatements(String converter, String option, String populator, long calls, long statements) {}
