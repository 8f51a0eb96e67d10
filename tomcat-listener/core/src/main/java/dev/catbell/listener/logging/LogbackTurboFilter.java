package dev.catbell.listener.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.slf4j.Marker;

/** Only {@link LogbackOverride} loads this, below an application's Logback. It can use no other class of the listener. */
final class LogbackTurboFilter extends TurboFilter {
    private final BooleanSupplier marked;
    private final BiPredicate<String, String> admits;

    LogbackTurboFilter(BooleanSupplier marked, BiPredicate<String, String> admits) {
        this.marked = marked;
        this.admits = admits;
    }

    @Override
    public FilterReply decide(
            Marker marker, Logger logger, Level level, String format, Object[] parameters, Throwable thrown) {
        return marked.getAsBoolean()
                        && logger != null
                        && level != null
                        && admits.test(logger.getName(), level.toString())
                ? FilterReply.ACCEPT
                : FilterReply.NEUTRAL;
    }
}
