package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The levels below which the appenders of one logger drop its lines, by appender. */
final class Thresholds {
    private final Map<String, LogLevel> byOutlet = new LinkedHashMap<>();
    private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Keeps the strictest threshold of each outlet. */
    void add(String outlet, LogLevel level) {
        byOutlet.merge(outlet, level, (one, other) -> one.compareTo(other) > 0 ? one : other);
    }

    /** Tells whether an appender is seen for the first time. Wrapping appenders may refer to each other. */
    boolean firstVisit(Object appender) {
        return visited.add(appender);
    }

    Map<String, LogLevel> asMap() {
        return byOutlet;
    }
}
