package dev.catbell.listener.host;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.juli.logging.Log;
import org.apache.juli.logging.LogFactory;

/** The listener's lines in the server's log, and the guard that keeps its failures from the server. */
public final class ServerLog {
    /** The name of the listener's logger. */
    public static final String LOGGER = "dev.catbell.listener";

    private static final int REMEMBERED_WARNINGS = 200;
    private static final int LONGEST_LINE = 2000;

    private final Log log = LogFactory.getLog(LOGGER);
    private final Set<Integer> warned = ConcurrentHashMap.newKeySet();

    public void write(System.Logger.Level level, String message) {
        String line = "Catbell: " + ShownText.line(message, LONGEST_LINE);
        switch (level) {
            case ERROR -> log.error(line);
            case WARNING -> log.warn(line);
            case INFO -> log.info(line);
            default -> log.debug(line);
        }
    }

    /** Warns once, however often the same thing goes wrong. */
    public void warn(String message) {
        if (warned.size() > REMEMBERED_WARNINGS) {
            warned.clear();
        }
        if (warned.add(message.hashCode())) {
            write(System.Logger.Level.WARNING, message);
        }
    }

    /** Runs work whose failure must go no further than the log. */
    public void guard(String what, Runnable work) {
        try {
            work.run();
        } catch (Throwable e) {
            try {
                warn("Could not " + what + ": " + e);
                if (log.isDebugEnabled()) {
                    write(System.Logger.Level.DEBUG, Throwables.endOfTrace(e, LONGEST_LINE));
                }
            } catch (Throwable unloggable) {
                // Logging needs memory too, and the exception's own text may throw.
            }
        }
    }

    /** Gathers from each source what it gives; one that fails is logged and left out. */
    public <S, T> List<T> gather(
            String what, Collection<S> sources, Function<S, ? extends Collection<? extends T>> read) {
        List<T> all = new ArrayList<>();
        for (S source : sources) {
            guard(what, () -> all.addAll(read.apply(source)));
        }
        return all;
    }
}
