package dev.catbell.listener.boot;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ServerLog;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one run of {@code SpringApplication} to its end. Tomcat's own events say little here: it starts early and
 * without its ports, and when the application fails it is stopped before the cause is published.
 */
public final class BootStart {
    private static final String ACCEPTING = "ACCEPTING_TRAFFIC";

    /** The JVM's default for {@code MaxJavaStackTraceDepth}. */
    private static final int DEEPEST_STACK = 1024;

    private final Object context;
    private final @Nullable Thread starter;
    private final AtomicBoolean underWay;
    private final Object telling = new Object();
    private volatile @Nullable Observer observer;
    private volatile @Nullable Object subscription;

    /** Hears how the start ends, once. */
    public interface Observer {
        /** The ports are open, and the runners are done. */
        void applicationReady();

        /** The application has given up. */
        void applicationFailed(BootFailure failure);

        /** The application was closed in an orderly way before it was ready. */
        void applicationClosed();
    }

    BootStart(Object context) {
        this.context = context;
        starter = acceptsTraffic() ? null : findStarter();
        underWay = new AtomicBoolean(starter != null);
    }

    public boolean isUnderWay() {
        return underWay.get();
    }

    public boolean isOnStartingThread(String threadName) {
        return starter != null && starter.getName().equals(threadName);
    }

    /** Begins to follow a start that is under way. The multicaster, unlike the context, is safe for any thread. */
    public void observe(Observer observer, ServerLog log) {
        if (!isUnderWay()) {
            return;
        }
        this.observer = observer;
        Class<?> type = Reflect.sibling(context, "org.springframework.context.ApplicationListener");
        Object listener = Proxies.implement(type, (method, arguments) -> {
            if (!method.getName().equals("onApplicationEvent")) {
                // Since Spring 6.1 there is supportsAsyncExecution.
                return false;
            }
            log.guard("follow the application's start", () -> on(arguments[0]));
            return null;
        });
        subscription = listener;
        bean("applicationEventMulticaster")
                .ifPresent(events -> Reflect.call(events, "addApplicationListener", listener));
    }

    /**
     * Call this when Tomcat stops during the start. A context whose refresh has failed no longer uses its multicaster,
     * and tells only the listeners in its own list, which none but the starting thread may edit.
     */
    public void expectFailure() {
        Object listener = subscription;
        if (listener != null && Thread.currentThread().equals(starter)) {
            Reflect.call(context, "addApplicationListener", listener);
        }
    }

    /** Ends a start whose last event was missed, as when the listener was attached at that very moment. */
    public void check() {
        if (starter != null && isUnderWay() && !isIn(starter.getStackTrace(), "run")) {
            end(Reflect.is(context, "isActive") ? Observer::applicationReady : failedWith(null));
        }
    }

    /** Call this when the JVM exits. If the starting thread has asked for that, the start has failed. */
    public void checkExit() {
        if (starter != null && isUnderWay()) {
            BootFailure.ofExit(starter).ifPresent(failure -> end(told -> told.applicationFailed(failure)));
        }
    }

    /** Runs an action when no other thread is telling the observer of the end. The JVM's shutdown hooks run side by side. */
    public void afterTelling(Runnable action) {
        synchronized (telling) {
            action.run();
        }
    }

    /** Stops following. */
    public void close() {
        Object listener = subscription;
        subscription = null;
        observer = null;
        if (listener != null) {
            bean("applicationEventMulticaster")
                    .ifPresent(events -> Reflect.call(events, "removeApplicationListener", listener));
        }
    }

    /** Events of child contexts arrive too, such as those of a management server. */
    private void on(Object event) {
        if (Reflect.isA(event, ".AvailabilityChangeEvent")) {
            if (ACCEPTING.equals(Reflect.text(event, "getState"))
                    && Thread.currentThread().equals(starter)) {
                end(Observer::applicationReady);
            }
        } else if (Reflect.isA(event, ".ApplicationFailedEvent") && isOurs(event)) {
            end(failedWith((Throwable) Reflect.call(event, "getException")));
        } else if (Reflect.isA(event, ".ContextClosedEvent") && isOurs(event)) {
            // No failure is published when a listener of the ready event throws.
            boolean failed = isIn(Thread.currentThread().getStackTrace(), "handleRunFailure");
            checkExit();
            end(failed ? failedWith(lastLogged()) : Observer::applicationClosed);
        }
    }

    private Consumer<Observer> failedWith(@Nullable Throwable cause) {
        BootFailure failure = BootFailure.of(cause, Reflect.call(context, "getEnvironment"));
        return told -> told.applicationFailed(failure);
    }

    /** Spring Boot notes each failure that it has logged with the main thread's handler, so that it is not printed twice. */
    private static @Nullable Throwable lastLogged() {
        List<Object> logged =
                Reflect.items(Reflect.field(Thread.currentThread().getUncaughtExceptionHandler(), "loggedExceptions"));
        return !logged.isEmpty() && logged.get(logged.size() - 1) instanceof Throwable last ? last : null;
    }

    private void end(Consumer<Observer> tell) {
        Observer told = observer;
        if (told != null) {
            synchronized (telling) {
                if (underWay.compareAndSet(true, false)) {
                    close();
                    tell.accept(told);
                }
            }
        }
    }

    private boolean isOurs(Object event) {
        return context.equals(Reflect.call(event, "getApplicationContext"));
    }

    private boolean acceptsTraffic() {
        return bean("applicationAvailability")
                .filter(availability -> ACCEPTING.equals(Reflect.text(availability, "getReadinessState")))
                .isPresent();
    }

    /** A bean that exists already. Asking takes no lock that the starting thread may hold. */
    private Optional<Object> bean(String name) {
        Object factory = Reflect.get(context, "getBeanFactory");
        return Reflect.is(factory, "containsSingleton", name)
                ? Optional.ofNullable(Reflect.call(factory, "getSingleton", name))
                : Optional.empty();
    }

    private static @Nullable Thread findStarter() {
        if (isIn(Thread.currentThread().getStackTrace(), "run")) {
            return Thread.currentThread();
        }
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> isIn(thread.getValue(), "run"))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** A stack that the JVM has cut short may well be in that method. */
    private static boolean isIn(StackTraceElement[] stack, String method) {
        return stack.length >= DEEPEST_STACK
                || Stream.of(stack)
                        .anyMatch(frame -> frame.getMethodName().equals(method)
                                && frame.getClassName().equals("org.springframework.boot.SpringApplication"));
    }

    /** The thread that carries the start out, if it was under way when the listener came. */
    public Optional<Thread> starter() {
        return Optional.ofNullable(starter);
    }
}
