package dev.catbell.listener.logging;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.listener.changes.ChangesService;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.jmx.MXBeanRegistry;
import java.util.List;
import java.util.function.BooleanSupplier;

/** {@code catbell:type=Logging}. */
public final class LoggingService implements LoggingMXBean, Feature {
    private static final int BYTES_PER_LOGGER = 400;

    private final LogKind levels;
    private final ChangesService changes;
    private final BooleanSupplier onSapCommerce;

    public LoggingService(LogKind levels, ChangesService changes, BooleanSupplier onSapCommerce) {
        this.onSapCommerce = onSapCommerce;
        this.levels = levels;
        this.changes = changes;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(LoggingMXBean.class, this);
    }

    @Override
    public void webappsChanged() {
        levels.forgetStopped();
    }

    @Override
    public List<Hook> hooks() {
        return levels.hooks(onSapCommerce.getAsBoolean());
    }

    @Override
    public List<LoggerLevel> getLoggers() {
        return loggersAfter(0);
    }

    @Override
    public List<LoggerLevel> loggersAfter(int skipped) {
        return levels.loggers(skipped, Budget.ANSWER.count(BYTES_PER_LOGGER)).items();
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return levels.loggers(0, Budget.ANSWER.count(BYTES_PER_LOGGER)).blindSpots();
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
