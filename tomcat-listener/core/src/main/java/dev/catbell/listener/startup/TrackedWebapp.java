package dev.catbell.listener.startup;

import dev.catbell.api.node.Webapp;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.Throwables;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Loader;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/** Follows one webapp through its starts and stops, on the threads that start and stop it. */
final class TrackedWebapp implements LifecycleListener, PropertyChangeListener {
    private static final int LONGEST_TRACE = 32_000;

    private final Context context;
    private final StartFailureRecorder recorder;
    private final Scopes scopes;
    private final WebappEvents events;
    private final ServerLog log;
    private volatile long began = System.nanoTime();
    private volatile long took = -1;
    private volatile boolean failed;
    private volatile List<Wrapper> deadServlets = List.of();
    private volatile @Nullable WebappFailure startFailure;
    private volatile @Nullable WebappFailure servletFailure;
    private @Nullable Scope scope;

    TrackedWebapp(Context context, Scopes scopes, WebappEvents events, StartFailureRecorder recorder, ServerLog log) {
        this.recorder = recorder;
        this.context = context;
        this.scopes = scopes;
        this.events = events;
        this.log = log;
    }

    /**
     * Begins to follow, from whatever state the webapp is in.
     *
     * @param serverStarting if so, a webapp that has stopped already can only have failed
     */
    void attach(boolean serverStarting) {
        context.addLifecycleListener(this);
        context.addPropertyChangeListener(this);
        followLoader(context.getLoader());
        failed = serverStarting && context.getState() == LifecycleState.STOPPED;
        if (context.getState().isAvailable()) {
            took = Reflect.has(context, "getStartupTime") ? Reflect.number(context, "getStartupTime") : 0;
            long startTime = Reflect.has(context, "getStartTime") ? Reflect.number(context, "getStartTime") : 0;
            long millisAgo = startTime == 0 ? 0 : System.currentTimeMillis() - startTime;
            began = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(millisAgo + took);
            enter(millisAgo);
        }
    }

    void detach() {
        context.removeLifecycleListener(this);
        context.removePropertyChangeListener(this);
        if (context.getLoader() instanceof Lifecycle loader) {
            loader.removeLifecycleListener(this);
        }
        leave();
    }

    @Override
    public void lifecycleEvent(LifecycleEvent event) {
        log.guard("follow the webapp " + path(), () -> {
            if (!(event.getLifecycle() instanceof Loader)) {
                on(event.getType());
            } else if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
                // The webapp's own next event comes only after its web.xml has been parsed, or has failed to.
                recorder.listenTo(context);
            }
        });
    }

    /** Most webapps get their loader only as they start. */
    @Override
    public void propertyChange(PropertyChangeEvent event) {
        if (event.getNewValue() instanceof Loader loader) {
            followLoader(loader);
        }
    }

    private void followLoader(@Nullable Loader loader) {
        if (loader instanceof Lifecycle lifecycle) {
            lifecycle.addLifecycleListener(this);
        }
    }

    boolean follows(Context webapp) {
        return context.equals(webapp);
    }

    String path() {
        return Scope.nameOf(context.getPath());
    }

    Webapp.State state() {
        return switch (context.getState()) {
            case FAILED -> Webapp.State.FAILED;
            case STARTED -> stillDead().isEmpty() ? Webapp.State.RUNNING : Webapp.State.FAILED;
            case NEW, INITIALIZING, INITIALIZED, STARTING_PREP, STARTING -> Webapp.State.STARTING;
            default -> failed ? Webapp.State.FAILED : Webapp.State.STOPPED;
        };
    }

    /** Whether its start is under way, rather than yet to come. */
    boolean isStarting() {
        return context.getState() == LifecycleState.STARTING_PREP || context.getState() == LifecycleState.STARTING;
    }

    long startupMillis() {
        return took >= 0 || !isStarting() ? Math.max(0, took) : millisSoFar();
    }

    /** What is wrong with a webapp that has failed. */
    String problem() {
        List<String> servlets = stillDead().stream().map(Wrapper::getName).toList();
        String what = servlets.isEmpty()
                ? " failed to start"
                : " started without its servlet" + (servlets.size() > 1 ? "s " : " ") + String.join(", ", servlets)
                        + ", which failed";
        return "Webapp " + path() + what
                + failure()
                        .map(found -> ": " + found.rootCause().replaceFirst("\\.?$", "."))
                        .orElse(". The server's log has the cause.");
    }

    /** The exception behind {@link #problem}, if Tomcat logged one. */
    Optional<WebappFailure> failure() {
        WebappFailure ofStart = stillDead().isEmpty() ? startFailure : null;
        return Optional.ofNullable(ofStart != null ? ofStart : servletFailure);
    }

    /** Keeps the first exception of each sort; later ones mostly follow from it. */
    void failedWith(Throwable thrown, boolean inServlet) {
        if ((inServlet ? servletFailure : startFailure) != null) {
            return;
        }
        log.guard("note why " + path() + " failed", () -> {
            WebappFailure failure = new WebappFailure(
                    path(), Throwables.rootCause(thrown), Throwables.endOfTrace(thrown, LONGEST_TRACE));
            if (inServlet) {
                servletFailure = failure;
            } else {
                startFailure = failure;
            }
        });
    }

    private void on(String type) {
        switch (type) {
            case Lifecycle.BEFORE_START_EVENT -> {
                began = System.nanoTime();
                took = -1;
                failed = false;
                startFailure = null;
                servletFailure = null;
                scopes.setStarting(context, true);
                recorder.begin(this);
                events.webappStarting(context);
            }
            case Lifecycle.CONFIGURE_START_EVENT ->
                events.loaderStarted(context.getLoader().getClassLoader());
            // The mapper learns of the webapp only at the next event, so no request has reached it yet.
            case Lifecycle.START_EVENT -> {
                took = millisSoFar();
                recorder.end(this);
                enter(0);
            }
            case Lifecycle.BEFORE_STOP_EVENT -> {
                failed = context.getState() == LifecycleState.FAILED;
                took = took < 0 ? millisSoFar() : took;
                leave();
            }
            case Lifecycle.AFTER_STOP_EVENT -> events.webappStopped();
            default -> {}
        }
    }

    void applicationReady() {
        if (Servlets.areLoadedByBoot(context)) {
            took = millisSoFar();
        }
    }

    void checkDeferredServlets() {
        if (Servlets.areLoadedByBoot(context) && context.getState().isAvailable()) {
            findDeadServlets();
        }
    }

    private void findDeadServlets() {
        List<Wrapper> dead = new ArrayList<>();
        for (Wrapper servlet : Servlets.of(context)) {
            if (servlet.getLoadOnStartup() >= 0 && servlet.isEnabled() && !isLoaded(servlet)) {
                dead.add(servlet);
            }
        }
        deadServlets = dead;
    }

    private void enter(long millisAgo) {
        if (!Servlets.areLoadedByBoot(context)) {
            findDeadServlets();
        }
        Scope entered = new Scope(context, millisAgo);
        swapScope(entered);
        events.loaderStarted(entered.loader());
        events.webappsChanged();
    }

    private void leave() {
        deadServlets = List.of();
        if (swapScope(null)) {
            events.webappsChanged();
        }
    }

    private synchronized boolean swapScope(@Nullable Scope next) {
        scopes.setStarting(context, false);
        Scope previous = scope;
        scope = next;
        if (previous != null) {
            scopes.remove(previous);
        }
        if (next != null) {
            scopes.add(next);
        }
        return previous != null;
    }

    /** Tomcat tries a failed servlet again at its first request. */
    private List<Wrapper> stillDead() {
        List<Wrapper> dead = deadServlets;
        return dead.isEmpty()
                ? dead
                : dead.stream().filter(servlet -> !isLoaded(servlet)).toList();
    }

    private static boolean isLoaded(Wrapper servlet) {
        return Servlets.initialised(servlet).isPresent();
    }

    /** Since its present run began to start. */
    long millisSoFar() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    }
}
