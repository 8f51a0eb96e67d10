package dev.catbell.testkit.webapps.probe;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.util.ContextInitializer;
import ch.qos.logback.core.joran.spi.JoranException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs through Logback. */
public final class LogbackProbe extends LoggingProbe {
    private static final LoggerContext CONTEXT = (LoggerContext) LoggerFactory.getILoggerFactory();
    private static final List<Logger> LOGGERS =
            NAMES.stream().map(LoggerFactory::getLogger).toList();

    @Override
    void log(int logger, String level, String message, @Nullable Throwable thrown) {
        LOGGERS.get(logger).atLevel(Level.valueOf(level)).setCause(thrown).log(message);
    }

    @Override
    void reconfigure() {
        CONTEXT.reset();
        try {
            new ContextInitializer(CONTEXT).autoConfig();
        } catch (JoranException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    boolean hasFilter() {
        return !CONTEXT.getTurboFilterList().isEmpty();
    }

    @Override
    void stop() {
        CONTEXT.stop();
    }
}
