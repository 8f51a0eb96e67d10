package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Reflect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds what filters a Log4j 2 logger's lines, also behind appenders that wrap others. */
final class Log4jThresholds {
    private final Object configuration;
    private final Thresholds thresholds = new Thresholds();

    private Log4jThresholds(Object configuration) {
        this.configuration = configuration;
    }

    /** For a logger by Log4j's own name, in which the root's is empty. */
    static Thresholds of(Object configuration, String logger) {
        Log4jThresholds search = new Log4jThresholds(configuration);
        search.readFilter("filter of the configuration", configuration);
        Object config = Reflect.call(configuration, "getLoggerConfig", logger);
        while (config != null) {
            String name = String.valueOf(Reflect.text(config, "getName"));
            search.readFilter("filter of the logger " + (name.isEmpty() ? LogStore.ROOT : name), config);
            Reflect.list(config, "getAppenderRefs").forEach(search::readReference);
            // An appender that code has added has no reference.
            ((Map<?, ?>) Reflect.get(config, "getAppenders")).values().forEach(search::readAppender);
            config = Reflect.is(config, "isAdditive") ? Reflect.call(config, "getParent") : null;
        }
        return search.thresholds;
    }

    private void readReference(Object reference) {
        String name = Reflect.text(reference, "getRef");
        add("appender " + name, Reflect.call(reference, "getLevel"));
        readFilter("appender " + name, reference);
        readAppender(Reflect.call(configuration, "getAppender", name));
    }

    private void readAppender(@Nullable Object appender) {
        if (appender == null || !thresholds.firstVisit(appender)) {
            return;
        }
        readFilter("appender " + Reflect.text(appender, "getName"), appender);
        if (Reflect.isA(appender, ".AsyncAppender") || Reflect.isA(appender, ".RewriteAppender")) {
            Reflect.items(Reflect.field(appender, "appenderRefs")).forEach(this::readReference);
        } else if (Reflect.isA(appender, ".FailoverAppender")) {
            readAppender(Reflect.call(configuration, "getAppender", Reflect.field(appender, "primaryRef")));
        } else if (Reflect.isA(appender, ".RoutingAppender")) {
            for (Object route : Reflect.list(Reflect.get(appender, "getRoutes"), "getRoutes")) {
                String name = Reflect.text(route, "getAppenderRef");
                readAppender(name == null ? null : Reflect.call(configuration, "getAppender", name));
            }
            ((Map<?, ?>) Reflect.get(appender, "getAppenders"))
                    .values()
                    .forEach(created -> readAppender(Reflect.call(created, "getAppender")));
        }
    }

    private void readFilter(String outlet, Object filtered) {
        Object filter = Reflect.has(filtered, "getFilter") ? Reflect.call(filtered, "getFilter") : null;
        if (filter == null) {
            return;
        }
        for (Object part :
                Reflect.isA(filter, ".CompositeFilter") ? Reflect.list(filter, "getFiltersArray") : List.of(filter)) {
            if (LogFilter.onlyWatches(part)) {
                continue;
            }
            LogFilter judged = judge(part, outlet.replaceFirst("^filter of the ", ""));
            thresholds.add(filtered == configuration ? judged : judged.afterTheLevel());
            if (!"DENY".equals(Reflect.text(part, "getOnMismatch"))) {
                continue;
            }
            if (Reflect.isA(part, ".ThresholdFilter") || Reflect.isA(part, ".LevelMatchFilter")) {
                add(outlet, Reflect.field(part, "level"));
            } else if (Reflect.isA(part, ".LevelRangeFilter")) {
                // Log4j counts levels from the most severe, so the maximum is the most talkative one.
                add(outlet, Reflect.field(part, "maxLevel"));
            }
        }
    }

    /** What a filter does besides being a threshold. Any other class than Log4j's own may do anything. */
    private static LogFilter judge(Object filter, String owner) {
        String title = "filter " + LogFilter.nameOf(filter) + " of the " + owner;
        if (!filter.getClass().getName().startsWith("org.apache.logging.log4j.")) {
            return LogFilter.answering(title, "DENY", "ACCEPT");
        }
        String match = Reflect.text(filter, "getOnMatch");
        String mismatch = Reflect.text(filter, "getOnMismatch");
        String unlessThreshold = "DENY".equals(mismatch) ? null : mismatch;
        return switch (LogFilter.nameOf(filter)) {
            case "ThresholdFilter" ->
                LogFilter.comparing(
                        title,
                        List.of(Log4jStore.translate(requireNonNull(Reflect.field(filter, "level")))),
                        match,
                        unlessThreshold);
            case "DynamicThresholdFilter" -> {
                List<Object> levels = new ArrayList<>(((Map<?, ?>) Reflect.get(filter, "getLevelMap")).values());
                levels.add(requireNonNull(Reflect.field(filter, "defaultThreshold")));
                yield LogFilter.comparing(
                        title, levels.stream().map(Log4jStore::translate).toList(), match, mismatch);
            }
            case "LevelMatchFilter", "LevelRangeFilter" -> LogFilter.answering(title, match, unlessThreshold);
            case "DenyAllFilter" -> LogFilter.answering(title, "DENY");
            default -> LogFilter.answering(title, match, mismatch);
        };
    }

    private void add(String outlet, @Nullable Object level) {
        if (level != null) {
            thresholds.add(outlet, Log4jStore.translate(level));
        }
    }
}
