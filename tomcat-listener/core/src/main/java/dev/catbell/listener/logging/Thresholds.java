package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What decides on one logger's lines besides its level: the thresholds of its appenders, and filters. */
final class Thresholds {
    private final Map<String, LogLevel> byOutlet = new LinkedHashMap<>();
    private final List<LogFilter> filters = new ArrayList<>();
    private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Keeps the strictest threshold of each outlet. */
    void add(String outlet, LogLevel level) {
        byOutlet.merge(outlet, level, (one, other) -> one.compareTo(other) > 0 ? one : other);
    }

    /** Tells whether an appender is seen for the first time. Wrapping appenders may refer to each other. */
    boolean firstVisit(Object appender) {
        return visited.add(appender);
    }

    void add(LogFilter filter) {
        filters.add(filter);
    }

    List<LogFilter> filters() {
        return filters;
    }

    Map<String, LogLevel> asMap() {
        return byOutlet;
    }
}
