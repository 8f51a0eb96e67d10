package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Reflect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What Logback's filters may do. Any other class than Logback's own may do anything, also a subclass of one. */
final class LogbackFilters {
    private LogbackFilters() {}

    /** A filter of the whole context, which is asked before the level is. */
    static LogFilter turbo(Object filter) {
        String title = "turbo filter " + LogFilter.nameOf(filter);
        return switch (ownName(filter)) {
            case "DynamicThresholdFilter" -> {
                List<Object> levels = new ArrayList<>(List.of(Reflect.get(filter, "getDefaultThreshold")));
                if (Reflect.field(filter, "valueLevelMap") instanceof Map<?, ?> byValue) {
                    levels.addAll(byValue.values());
                }
                yield LogFilter.comparing(
                        title,
                        levels.stream()
                                .map(level -> LogLevel.valueOf(level.toString()))
                                .toList(),
                        Reflect.call(filter, "getOnHigherOrEqual"),
                        Reflect.call(filter, "getOnLower"));
            }
            case "MDCFilter", "MarkerFilter" -> matching(title, filter);
            case "DuplicateMessageFilter" -> LogFilter.answering(title, "DENY");
            case "ReconfigureOnChangeFilter" -> LogFilter.answering(title);
            default -> LogFilter.answering(title, "DENY", "ACCEPT");
        };
    }

    /** What a filter of an appender does besides being a threshold. */
    static LogFilter ofAppender(Object filter, String appender) {
        String title = "filter " + LogFilter.nameOf(filter) + " of the appender " + appender;
        return switch (ownName(filter)) {
            case "ThresholdFilter" -> LogFilter.answering(title);
            case "LevelFilter" -> {
                String named = String.valueOf(Reflect.field(filter, "level"));
                LogFilter onMatch = LogFilter.answering(title, Reflect.field(filter, "onMatch"));
                yield new LogFilter(
                        title, onMatch.hides().and(level -> level.name().equals(named)), level -> false);
            }
            case "EvaluatorFilter" -> matching(title, filter).afterTheLevel();
            default -> LogFilter.answering(title, "DENY");
        };
    }

    private static LogFilter matching(String title, Object filter) {
        return LogFilter.answering(title, Reflect.field(filter, "onMatch"), Reflect.field(filter, "onMismatch"));
    }

    private static String ownName(Object filter) {
        return filter.getClass().getName().startsWith("ch.qos.logback.") ? LogFilter.nameOf(filter) : "";
    }
}
