package dev.catbell.gui.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.gui.widgets.Tone;
import java.util.List;

/** How log levels look and sort. */
final class LevelStyles {
    /** Those that the window offers. */
    static final List<LogLevel> USUAL =
            List.of(LogLevel.TRACE, LogLevel.DEBUG, LogLevel.INFO, LogLevel.WARN, LogLevel.ERROR, LogLevel.OFF);

    private LevelStyles() {}

    static Tone toneOf(String level) {
        return switch (level) {
            case "ALL", "TRACE", "DEBUG" -> Tone.ACCENT;
            case "WARN" -> Tone.WARNING;
            case "ERROR", "FATAL" -> Tone.DANGER;
            default -> Tone.PLAIN;
        };
    }

    static double rank(String level) {
        return LogLevel.tryParse(level)
                .map(known -> known.compareTo(LogLevel.ALL))
                .orElse(-1);
    }
}
