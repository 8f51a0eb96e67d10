package dev.catbell.api.mbeans;

import java.util.List;

/**
 * An attribute's value, or one part of it.
 *
 * @param path the attribute's name, then a step such as {@code .used} or {@code [0]} for each level; the name is empty
 *     where the whole MBean could not be read
 * @param text the value with secrets masked; for a group, its size; for a problem, why there is no value
 * @param fingerprint tells masked or shortened values apart; empty for all others
 * @param writable whether it is a whole attribute that can be set
 */
public record MBeanValue(
        String mbean, List<String> path, Kind kind, String text, String fingerprint, boolean writable) {
    /** What the text stands for. */
    public enum Kind {
        TEXT,
        NUMBER,
        FLAG,
        NULL,
        /** A composite, a table, an array or a collection. Its parts follow it. */
        GROUP,
        /** It threw, did not answer in time, or cannot be transferred. */
        PROBLEM
    }

    /** The path as one text, such as {@code HeapMemoryUsage.used}. */
    public String label() {
        return String.join("", path);
    }
}
