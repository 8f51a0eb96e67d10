package dev.catbell.listener.boot;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ServerLog;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** One Spring Boot start, seen from its very beginning: with the parent contexts that run before the application itself. */
public final class BootRun {
    private static final String ENVIRONMENT_PREPARED = "ApplicationEnvironmentPreparedEvent";
    private static final String INITIALIZED = "ApplicationContextInitializedEvent";
    private static final String STARTED = "ApplicationStartedEvent";
    private static final String READY = "ApplicationReadyEvent";
    private static final String FAILED = "ApplicationFailedEvent";

    /** That of Spring Boot's listener which reads the files. Of two with one order, the one added later comes later. */
    private static final int AFTER_CONFIG_FILES = Integer.MIN_VALUE + 10;

    private final Thread starter = Thread.currentThread();
    private final BootPhases phases = new BootPhases(ManagementFactory.getRuntimeMXBean()::getUptime);
    private final BeansInCreation beans = new BeansInCreation();
    private final Observer observer;
    private final ServerLog log;
    private volatile String mainClass = "application";
    private volatile @Nullable Object environment;
    private volatile boolean environmentRead;
    private volatile boolean parentReady;

    /** Hears how the run goes, on its thread. */
    public interface Observer {
        /** It has begun in earnest. DevTools ends its first run before this. */
        void begun(BootRun run);

        /** The application that is to serve has read its config files, and nothing has used them yet. */
        void configRead(BootRun run, Object environment);

        /** It is over, and not for a fault of a server's: it is ready, or was not meant to serve at all. */
        void ended(BootRun run);

        void failed(BootRun run, BootFailure failure);
    }

    public BootRun(Observer observer, ServerLog log) {
        this.observer = observer;
        this.log = log;
    }

    /** Whether an application that is about to run will have a server, or is the parent of one that may. */
    public static boolean leadsToAServer(Object application) {
        return serves(application) || runsAsParent();
    }

    /** Follows an application that the calling thread is about to run. */
    public void follow(Object application) {
        boolean parent = runsAsParent();
        parentReady = false;
        mainClass = Reflect.list(application, "getAllSources").stream()
                .flatMap(source -> source instanceof Class<?> type ? Stream.of(type.getName()) : Stream.empty())
                .findFirst()
                .orElse(mainClass);
        phases.enter(BootPhases.ENVIRONMENT);
        listen(
                application,
                Integer.MIN_VALUE,
                Set.of("ApplicationStartingEvent", ENVIRONMENT_PREPARED, INITIALIZED, READY, FAILED),
                event -> beforeOthers(application, parent, event));
        if (!parent) {
            listen(
                    application,
                    AFTER_CONFIG_FILES,
                    Set.of(ENVIRONMENT_PREPARED),
                    event -> observer.configRead(this, Reflect.get(event, "getEnvironment")));
        }
        listen(application, Integer.MAX_VALUE, Set.of(ENVIRONMENT_PREPARED, STARTED), this::afterOthers);
    }

    /** Follows the Tomcat that the run has created. */
    public void follow(Server server) {
        phases.follow(server);
    }

    /** Whether the calling thread goes on from a parent context of this run to its child. */
    public boolean awaitsChild() {
        return parentReady && Thread.currentThread().equals(starter);
    }

    public Thread starter() {
        return starter;
    }

    public BootPhases phases() {
        return phases;
    }

    public BeansInCreation beans() {
        return beans;
    }

    public String mainClass() {
        return mainClass;
    }

    /** The application's name, as far as its environment has been read. */
    public String name() {
        return BootApplication.name(environment, mainClass);
    }

    /** Whether {@link #name} is the one that the application has when it runs. */
    public boolean knowsName() {
        return environmentRead || BootApplication.givenName(environment).isPresent();
    }

    /** The failure, if the application is ending the JVM in the middle of its start. */
    public Optional<BootFailure> exit() {
        return BootFailure.ofExit(starter);
    }

    /** A child context's events reach its parent's listeners too. */
    private void listen(Object application, int order, Set<String> events, Consumer<Object> listener) {
        BootHook.listen(
                application,
                order,
                events,
                event -> log.guard("follow the application's start", () -> {
                    if (application.equals(Reflect.call(event, "getSpringApplication"))) {
                        listener.accept(event);
                    }
                }));
    }

    private void beforeOthers(Object application, boolean parent, Object event) {
        switch (event.getClass().getSimpleName()) {
            case ENVIRONMENT_PREPARED -> environment = Reflect.get(event, "getEnvironment");
            case INITIALIZED -> beans.follow(Reflect.get(event, "getApplicationContext"));
            case READY -> {
                phases.enter(BootPhases.LISTENERS);
                parentReady = parent;
                if (!parent) {
                    observer.ended(this);
                }
            }
            case FAILED -> {
                if (parent || serves(application)) {
                    observer.failed(this, BootFailure.of((Throwable) Reflect.call(event, "getException"), environment));
                } else {
                    observer.ended(this);
                }
            }
            default -> observer.begun(this);
        }
    }

    private void afterOthers(Object event) {
        environmentRead = true;
        phases.enter(event.getClass().getSimpleName().equals(STARTED) ? BootPhases.RUNNERS : BootPhases.CONTEXT);
    }

    private static boolean serves(Object application) {
        return !"NONE".equals(Reflect.text(application, "getWebApplicationType"));
    }

    /** A builder is run by its child's builder. */
    private static boolean runsAsParent() {
        StackTraceElement[] stack = Thread.currentThread().getStackTrace();
        for (int depth = 1; depth < stack.length; depth++) {
            if (isOfBuilder(stack[depth - 1])) {
                return isOfBuilder(stack[depth]);
            }
        }
        return false;
    }

    private static boolean isOfBuilder(StackTraceElement frame) {
        return frame.getClassName().equals("org.springframework.boot.builder.SpringApplicationBuilder");
    }
}
