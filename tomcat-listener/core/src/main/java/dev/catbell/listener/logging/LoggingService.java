package dev.catbell.listener.logging;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.listener.changes.ChangesService;
import java.util.List;

/** {@code catbell:type=Logging}. */
public final class LoggingService implements LoggingMXBean {
    private final LogKind levels;
    private final ChangesService changes;

    public LoggingService(LogKind levels, ChangesService changes) {
        this.levels = levels;
        this.changes = changes;
    }

    @Override
    public List<LoggerLevel> getLoggers() {
        return levels.loggers().items();
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return levels.loggers().blindSpots();
    }

    @Override
    public ChangeResult setLevel(String logger, String level) {
        return setLevelFor(logger, level, "");
    }

    @Override
    public ChangeResult setLevelFor(String logger, String level, String lifetime) {
        return changes.applyHere(ChangeKinds.LOG, logger, level, lifetime);
    }
}
