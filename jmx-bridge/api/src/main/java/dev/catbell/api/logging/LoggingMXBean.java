package dev.catbell.api.logging;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.Description;
import dev.catbell.api.changes.ChangeResult;
import java.util.List;

/** {@code catbell:type=Logging}. Its operations make a change for this node alone. */
@Description("Log levels of Tomcat and of every webapp")
public interface LoggingMXBean {
    @Description("Every logger, with its configured and its effective level")
    List<LoggerLevel> getLoggers();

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
