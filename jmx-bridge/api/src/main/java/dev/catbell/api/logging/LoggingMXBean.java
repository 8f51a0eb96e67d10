package dev.catbell.api.logging;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.Description;
import dev.catbell.api.changes.ChangeResult;
import java.util.List;

/** {@code catbell:type=Logging}. Its operations make a change for this node alone. */
@Description("Log levels of Tomcat and of every webapp")
public interface LoggingMXBean {
    /** The reason of the blind spot that a node gives when {@code Loggers} is only the first part. */
    String LISTED_IN_PARTS = "it has more loggers than fit one answer. The operation loggersAfter gives the rest.";

    @Description("Every logger, with its configured and its effective level; of very many, the first part")
    List<LoggerLevel> getLoggers();

    @Description("A further part of the loggers; empty after the last")
    default List<LoggerLevel> loggersAfter(@Description("How many loggers have been read") int skipped) {
        return List.of();
    }

    @Description("Sets a level until the node restarts")
    ChangeResult setLevel(
            @Description("A logger or package, or root") String logger,
            @Description("TRACE, DEBUG, INFO, WARN, ERROR or OFF") String level);

    @Description("Sets a level for a time, or until it is undone")
    ChangeResult setLevelFor(
            @Description("A logger or package, or root") String logger,
            @Description("TRACE, DEBUG, INFO, WARN, ERROR or OFF") String level,
            @Description("A duration such as 15m, or keep") String lifetime);

    @Description("The logging systems that cannot be reached, and why")
    default List<BlindSpot> getBlindSpots() {
        return List.of();
    }
}
