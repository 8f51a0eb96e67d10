package dev.catbell.api.config;

/**
 * One value. Each key has one entry with an empty scope: what the platform sees, or else the first webapp that knows
 * the key, or else the system property. A further entry follows for each webapp that sees another value.
 *
 * @param value with secrets masked
 * @param scope empty, or the context path of a webapp that disagrees
 * @param source where the value comes from, for people to read
 * @param fingerprint equal for equal values where something was masked; otherwise empty
 */
public record ConfigEntry(String key, String value, String scope, String source, String fingerprint) {}
