package dev.catbell.common.logging;

import dev.catbell.common.CatbellException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The levels that every back end's names are translated to, from the most talkative to silence. */
public enum LogLevel {
    ALL,
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    FATAL,
    OFF;

    /** Reads a name of Log4j, Logback or java.util.logging, in any letter case. */
    public static Optional<LogLevel> tryParse(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        return switch (upper) {
            case "FINEST", "FINER" -> Optional.of(TRACE);
            case "FINE", "CONFIG" -> Optional.of(DEBUG);
            case "WARNING" -> Optional.of(WARN);
            case "SEVERE" -> Optional.of(ERROR);
            default ->
                Arrays.stream(values())
                        .filter(level -> level.name().equals(upper))
                        .findFirst();
        };
    }

    /**
     * Reads a name.
     *
     * @throws CatbellException if no back end knows it
     */
    public static LogLevel parse(String name) {
        return tryParse(name)
                .orElseThrow(() -> new CatbellException(
                        "'" + name + "' is not a log level. Use TRACE, DEBUG, INFO, WARN, ERROR, FATAL, OFF or ALL."));
    }

    /** Whether a threshold at this level lets a line of the given level through. */
    public boolean admits(LogLevel line) {
        return this != OFF && line.compareTo(this) >= 0;
    }
}
