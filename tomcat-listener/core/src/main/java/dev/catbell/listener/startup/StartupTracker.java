package dev.catbell.listener.startup;

import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.Webapp;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.listener.host.Connectors;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.apache.catalina.Context;
import org.jspecify.annotations.Nullable;

/** Where the server is in its life, and how its start went. */
public final class StartupTracker {
    private final WebappTracker webapps;
    private final Connectors connectors;
    private final StartTimes times;
    private final ObservedStart observed;
    private final BooleanSupplier closing;
    private final boolean wholeStart;
    private volatile boolean serverStarted;
    private volatile boolean stopping;
    private volatile long took = -1;
    private volatile @Nullable String givenUp;

    /** {@code closing} tells whether the application has begun to shut down, of which Tomcat may hear much later. */
    public StartupTracker(
            WebappTracker webapps,
            Connectors connectors,
            StartTimes times,
            ObservedStart observed,
            BooleanSupplier closing) {
        this.closing = closing;
        this.webapps = webapps;
        this.connectors = connectors;
        this.times = times;
        this.observed = observed;
        wholeStart = observed.extent() == ObservedStart.Extent.WHOLE;
    }

    /** Whether the start is counted from the JVM's. */
    public boolean isWhole() {
        return wholeStart;
    }

    /** Whether the start was over before the listener came. */
    public boolean wasMissed() {
        return observed.extent() == ObservedStart.Extent.NONE;
    }

    public void serverStarted() {
        serverStarted = true;
    }

    public void stopping() {
        stopping = true;
    }

    /** Marks start-up as over if it is, and tells whether that has only now happened. */
    public synchronized boolean finish() {
        if (ended() || !serverStarted) {
            return false;
        }
        for (TrackedWebapp webapp : webapps.all()) {
            if (webapp.isStarting()) {
                return false;
            }
        }
        end();
        return true;
    }

    /** Ends a start-up after which the server will not run. */
    public synchronized void giveUp(String reason) {
        givenUp = reason;
        if (!ended()) {
            end();
        }
    }

    public boolean ended() {
        return took >= 0;
    }

    /** Keeps the times of a good start for the estimates of the next. */
    public void remember() {
        if (wholeStart && problems().isEmpty()) {
            Map<String, Long> millis = new HashMap<>(Map.of(StartTimes.SERVER, took));
            for (TrackedWebapp webapp : webapps.all()) {
                millis.put(webapp.path(), webapp.startupMillis());
            }
            times.record(millis);
        }
    }

    public NodeState state() {
        if ((stopping || closing.getAsBoolean()) && givenUp == null) {
            return NodeState.STOPPING;
        }
        if (!ended()) {
            return NodeState.STARTING;
        }
        return problems().isEmpty() ? NodeState.READY : NodeState.FAILED;
    }

    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        for (TrackedWebapp webapp : webapps.all()) {
            if (webapp.state() == Webapp.State.FAILED) {
                problems.add(webapp.problem());
            }
        }
        problems.addAll(connectors.problems());
        String reason = givenUp;
        if (reason != null) {
            problems.add(reason);
        }
        return problems;
    }

    /** What is wrong with those of the given webapps that have failed. */
    public List<String> problemsOf(List<String> paths) {
        return webapps.all().stream()
                .filter(webapp -> paths.contains(webapp.path()) && webapp.state() == Webapp.State.FAILED)
                .map(TrackedWebapp::problem)
                .toList();
    }

    public boolean allRunning() {
        return webapps.all().stream().allMatch(webapp -> webapp.state() == Webapp.State.RUNNING);
    }

    /** The exceptions of the webapps that have failed. */
    public List<WebappFailure> failures() {
        return webapps.all().stream()
                .filter(webapp -> webapp.state() == Webapp.State.FAILED)
                .flatMap(webapp -> webapp.failure().stream())
                .toList();
    }

    /** How long start-up took, or has taken so far; 0 if it was missed. */
    public long millis() {
        return ended() ? took : millisSoFar();
    }

    /** When the start of the server began, or its restart inside the JVM; in milliseconds since 1970. */
    public long beganAt() {
        return ManagementFactory.getRuntimeMXBean().getStartTime()
                + (observed.extent() == ObservedStart.Extent.RESTART ? observed.began() : 0);
    }

    /** The same for a webapp's present run. */
    public long beganAt(Context webapp) {
        return System.currentTimeMillis()
                - webapps.all().stream()
                        .filter(tracked -> tracked.follows(webapp))
                        .mapToLong(TrackedWebapp::millisSoFar)
                        .max()
                        .orElse(0);
    }

    /** How long ago the latest start began: the server's, or that of a webapp after it. */
    public long millisSinceLastStart() {
        long uptime = ManagementFactory.getRuntimeMXBean().getUptime();
        long sinceEnd = uptime - observed.began() - took;
        long sinceServer = uptime - (observed.extent() == ObservedStart.Extent.RESTART ? observed.began() : 0);
        return webapps.all().stream()
                .mapToLong(TrackedWebapp::millisSoFar)
                .filter(sinceWebapp -> ended() && sinceWebapp < sinceEnd)
                .min()
                .orElse(sinceServer);
    }

    /** The JVM's uptime at which a restart inside it began; nothing for any other start. */
    public OptionalLong restartBegan() {
        return observed.extent() == ObservedStart.Extent.RESTART
                ? OptionalLong.of(observed.began())
                : OptionalLong.empty();
    }

    public long expectedMillis() {
        return wholeStart ? times.expectedMillis(StartTimes.SERVER) : 0;
    }

    public List<Webapp> webapps() {
        List<Webapp> all = new ArrayList<>();
        Set<String> waiting = new TreeSet<>(webapps.awaited());
        for (TrackedWebapp webapp : webapps.all()) {
            waiting.remove(webapp.path());
            all.add(new Webapp(
                    webapp.path(), webapp.state(), webapp.startupMillis(), times.expectedMillis(webapp.path())));
        }
        waiting.forEach(path -> all.add(new Webapp(path, Webapp.State.STARTING, 0, times.expectedMillis(path))));
        all.sort(Comparator.comparing(Webapp::path));
        return all;
    }

    public List<String> urls() {
        return connectors.urls();
    }

    private void end() {
        webapps.awaited().clear();
        took = millisSoFar();
    }

    private long millisSoFar() {
        return wasMissed()
                ? 0
                : Math.max(1, ManagementFactory.getRuntimeMXBean().getUptime() - observed.began());
    }
}
