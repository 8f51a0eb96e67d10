package dev.catbell.client.logging;

import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The loggers of several nodes, side by side. */
public final class Loggers {
    /** A logger exists only once its class has been used, so lacking one that has no level of its own is no difference. */
    private static final NodeTable.Layout<LoggerLevel> LAYOUT = new NodeTable.Layout<>(
            logger -> String.join(
                    "\0", logger.name().equals("root") ? "" : logger.name(), logger.scope(), logger.backend()),
            LoggerLevel::effective,
            logger -> Stream.of(logger.name(), logger.scope(), logger.backend(), logger.effective()),
            logger -> logger.configured() != null);

    private Loggers() {}

    /** One node's loggers; for {@link Fleet#read}. */
    public static List<LoggerLevel> fetch(Node node) {
        return observe(node).value();
    }

    /** The same, with the logging systems that it cannot reach. */
    public static Observed<List<LoggerLevel>> observe(Node node) {
        LoggingMXBean logging = node.bean(LoggingMXBean.class);
        Observed<List<LoggerLevel>> first = Observed.of(logging.getLoggers(), logging::getBlindSpots);
        List<String> others = first.caveats().stream()
                .filter(caveat -> !caveat.endsWith(LoggingMXBean.LISTED_IN_PARTS))
                .toList();
        return others.size() == first.caveats().size()
                ? first
                : Node.operationOrAttribute(
                        () -> new Observed<>(withRest(first.value(), logging), others), () -> first);
    }

    /** A logger that is made meanwhile moves the later ones on, so one may come twice. */
    private static List<LoggerLevel> withRest(List<LoggerLevel> first, LoggingMXBean logging) {
        Set<LoggerLevel> all = new LinkedHashSet<>();
        int read = 0;
        for (List<LoggerLevel> part = first; !part.isEmpty(); part = logging.loggersAfter(read)) {
            all.addAll(part);
            read += part.size();
        }
        return List.copyOf(all);
    }

    /** One row for each logger in each back end, roots first. */
    public static NodeTable<LoggerLevel> table(Map<String, List<LoggerLevel>> byNode) {
        return LAYOUT.join(byNode);
    }
}
