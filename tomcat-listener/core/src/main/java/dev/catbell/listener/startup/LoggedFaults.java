package dev.catbell.listener.startup;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.boot.BootFailure;
import dev.catbell.listener.boot.BootStart;
import dev.catbell.listener.logging.LogPipeline;
import dev.catbell.listener.stacks.ExceptionChain;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/**
 * The last exceptions that were logged while a Spring Boot application started. The one that ends a start may hide its
 * cause: Hibernate logs that the database refuses the connection, and then throws that it knows no dialect.
 */
public final class LoggedFaults {
    private static final int REMEMBERED = 5;
    private static final long SHORTLY_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Deque<Fault> newestFirst = new ArrayDeque<>();

    private record Fault(long nanos, String root, String telling, List<StackTraceElement> stack) {}

    /** Listens for as long as the start lasts. */
    public void listen(LogPipeline logs, BootStart start) {
        logs.subscribe(
                LogLevel.WARN,
                event -> {
                    if (event.chain() != null && start.isOnStartingThread(event.thread())) {
                        add(event.chain());
                    }
                },
                start::isUnderWay);
    }

    /** What the bean that failed had logged shortly before, other than that failure itself. */
    public synchronized Optional<String> before(BootFailure failure, UnaryOperator<String> mask) {
        return newestFirst.stream()
                .filter(fault ->
                        System.nanoTime() - fault.nanos() < SHORTLY_NANOS && failure.sharesItsBeanWith(fault.stack()))
                .filter(fault -> !failure.trace().contains(mask.apply(fault.root())))
                .findFirst()
                .map(fault -> "Just before, it logged "
                        + mask.apply(fault.telling())
                                .replaceAll("\\s+", " ")
                                .replaceFirst("^[\\w.]*\\.", "")
                                .replaceFirst("\\.?$", "."));
    }

    /** A driver's exception names the server, which the JDK's below it does not. */
    private synchronized void add(ExceptionChain chain) {
        ExceptionChain.Cause telling = chain.causes().stream()
                .filter(cause -> !cause.message().isEmpty() && !cause.type().startsWith("java.net."))
                .findFirst()
                .orElse(chain.root());
        newestFirst.addFirst(new Fault(
                System.nanoTime(),
                chain.root().headline().lines().findFirst().orElse(""),
                telling.headline(),
                List.of(chain.root().stack())));
        if (newestFirst.size() > REMEMBERED) {
            newestFirst.removeLast();
        }
    }
}
