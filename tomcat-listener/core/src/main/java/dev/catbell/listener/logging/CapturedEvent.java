package dev.catbell.listener.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.host.Throwables;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.ExceptionChain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One event as every reader of the pipeline gets it: masked, and then cut. It must not be kept, because its exception
 * holds a webapp's classes. Only the thread that logs may use it.
 */
public final class CapturedEvent {
    private static final int LONGEST_MESSAGE = 4000;
    private static final int LONGEST_LOGGER = 500;
    private static final int BYTES_PER_LINE = 80;

    private final LoggedEvent event;
    private final ApplicationClasses classes;
    private final String logger;
    private final String thread;
    private final String message;
    private final @Nullable Throwable root;
    private final @Nullable ExceptionChain chain;
    private @Nullable String trace;

    /** This runs the application's code, so no lock may be held. */
    public CapturedEvent(LoggedEvent event, ApplicationClasses classes, KnownSecrets known) {
        this.event = event;
        this.classes = classes;
        logger = ShownText.line(event.loggerName(), LONGEST_LOGGER);
        thread = ShownText.threadName(String.valueOf(event.thread()));
        message = ShownText.message(String.valueOf(event.message()), LONGEST_MESSAGE, known);
        Throwable thrown = event.thrown();
        List<Throwable> causes = thrown == null ? List.of() : Throwables.innermost(thrown, ExceptionChain.MOST_CAUSES);
        root = causes.isEmpty() ? null : causes.get(0);
        chain = causes.isEmpty() ? null : ExceptionChain.of(causes, known);
    }

    /** What a line takes in a buffer. */
    public static long bytesOf(LogLine line) {
        return BYTES_PER_LINE + Budget.bytesOf(line.logger(), line.thread(), line.message(), line.trace());
    }

    public String backend() {
        return event.backend();
    }

    public long time() {
        return event.time();
    }

    public LogLevel level() {
        return event.level();
    }

    public String logger() {
        return logger;
    }

    public String thread() {
        return thread;
    }

    /** False behind an asynchronous logger, where the calling thread's stack and request are not the line's. */
    public boolean isOfCallingThread() {
        return Thread.currentThread().getName().equals(event.thread());
    }

    public String message() {
        return message;
    }

    public ApplicationClasses classes() {
        return classes;
    }

    /** The root cause, to tell it from others. It is null without an exception, like {@link #chain}. */
    public @Nullable Throwable root() {
        return root;
    }

    public @Nullable ExceptionChain chain() {
        return chain;
    }

    /** Written when it is first asked for, since that is the dearest part. Empty without an exception. */
    public String trace() {
        if (trace == null) {
            trace = chain == null ? "" : chain.trace(classes);
        }
        return trace;
    }

    public LogLine line(long sequence, String shownTrace) {
        return new LogLine(sequence, time(), level().name(), logger, thread, message, shownTrace);
    }
}
