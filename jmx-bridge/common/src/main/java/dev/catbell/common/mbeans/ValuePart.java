package dev.catbell.common.mbeans;

import java.util.List;

/**
 * An attribute's value or one part of it, as masked text.
 *
 * @param path the attribute's name, then one step for each level
 * @param fingerprint tells masked or shortened values apart; empty for all others
 */
public record ValuePart(List<String> path, Kind kind, String text, String fingerprint) {
    /** What the text stands for. */
    public enum Kind {
        TEXT,
        NUMBER,
        FLAG,
        NULL,
        GROUP,
        PROBLEM
    }

    static ValuePart problem(String attribute, String why) {
        return new ValuePart(List.of(attribute), Kind.PROBLEM, why, "");
    }

    String label() {
        return String.join("", path);
    }
}
