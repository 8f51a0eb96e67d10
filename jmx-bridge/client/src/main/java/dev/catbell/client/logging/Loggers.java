package dev.catbell.client.logging;

import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.NodeTable;
import java.util.List;
import java.util.Map;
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
        return node.bean(LoggingMXBean.class).getLoggers();
    }

    /** The same, with the logging systems that it cannot reach. */
    public static Observed<List<LoggerLevel>> observe(Node node) {
        return Observed.of(fetch(node), node.bean(LoggingMXBean.class)::getBlindSpots);
    }

    /** One row for each logger in each back end, roots first. */
    public static NodeTable<LoggerLevel> table(Map<String, List<LoggerLevel>> byNode) {
        return LAYOUT.join(byNode);
    }
}
