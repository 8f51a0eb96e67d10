package dev.catbell.testkit.webapps.probe;

import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.jspecify.annotations.Nullable;

/** Logs through Log4j 2. */
public final class Log4jProbe extends LoggingProbe {
    private static final LoggerContext CONTEXT = (LoggerContext) LogManager.getContext(false);
    private static final List<Logger> LOGGERS =
            NAMES.stream().<Logger>map(CONTEXT::getLogger).toList();

    @Override
    void log(int logger, String level, String message, @Nullable Throwable thrown) {
        LOGGERS.get(logger).log(Level.valueOf(level), message, thrown);
    }

    @Override
    void reconfigure() {
        CONTEXT.reconfigure();
    }

    @Override
    boolean hasFilter() {
        return CONTEXT.getConfiguration().hasFilter();
    }

    @Override
    void stop() {
        if (LogManager.class.getClassLoader() == Log4jProbe.class.getClassLoader()) {
            CONTEXT.stop();
        }
    }
}
