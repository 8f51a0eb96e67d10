package dev.catbell.listener.requests;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.listener.threads.PoolFamily;
import dev.catbell.listener.threads.ThreadSample;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request in flight. Its texts are copied at its beginning, because Tomcat's own request may be read only by the
 * thread that serves it.
 */
public final class RunningRequest {

    private static final int MOST_PLACES = 16;
    private static final long SHORTEST_GAP = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long LONGEST_GAP = TimeUnit.SECONDS.toNanos(2);
    private static final CodePlace WITHOUT_THREAD = new CodePlace("", false, "waiting for an asynchronous result");

    private final String method;
    private final String path;
    private final @Nullable String query;
    private final Supplier<Optional<String>> route;
    private final long began = System.nanoTime();
    private final long beganAt = System.currentTimeMillis();
    private volatile @Nullable Thread thread = Thread.currentThread();
    private @Nullable Sighting last;
    private @Nullable Map<CodePlace, Long> nanosByPlace;
    private boolean awaitsCompletion;

    /**
     * Where a request was seen.
     *
     * @param at when, by {@link System#nanoTime}
     * @param since when it was first seen there, of the sightings in a row
     * @param pool the kind of pool that it waited for
     */
    public record Sighting(CodePlace place, Optional<PoolFamily> pool, long at, long since) {

        public Duration stay() {
            return Duration.ofNanos(at - since);
        }
    }

    RunningRequest(String method, String path, @Nullable String query, Supplier<Optional<String>> route) {
        this.method = method;
        this.path = path;
        this.query = query;
        this.route = route;
    }

    public Duration age() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    /** The thread that serves it; empty while an asynchronous request has none. */
    public Optional<Thread> thread() {
        return Optional.ofNullable(thread);
    }

    public synchronized Optional<Sighting> lastSighting() {
        return Optional.ofNullable(last);
    }

    /** Its route or, without one, its method and path. */
    public String title() {
        return route.get().orElseGet(() -> method + " " + RequestTargets.shown(path, null));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** An object's first identity hash takes a call into the JVM, which would be most of what recording costs. */
    @Override
    public int hashCode() {
        return Long.hashCode(began);
    }

    long began() {
        return began;
    }

    void setThread(@Nullable Thread serving) {
        thread = serving;
    }

    /** Notes whether its end will be heard of, and tells whether that is a change. */
    synchronized boolean setAwaitsCompletion(boolean awaits) {
        boolean changed = awaitsCompletion != awaits;
        awaitsCompletion = awaits;
        return changed;
    }

    /** When it should be looked at again. The older it gets, the less often. */
    synchronized long nextLook() {
        return last == null
                ? began
                : last.at() + Math.max(SHORTEST_GAP, Math.min(LONGEST_GAP, (last.at() - began) / 4));
    }

    synchronized void seen(CodePlace place, Optional<PoolFamily> pool) {
        long now = System.nanoTime();
        if (nanosByPlace == null) {
            nanosByPlace = new HashMap<>();
        }
        if (nanosByPlace.size() >= MOST_PLACES && !nanosByPlace.containsKey(place)) {
            nanosByPlace.remove(Collections.min(nanosByPlace.entrySet(), Map.Entry.comparingByValue())
                    .getKey());
        }
        nanosByPlace.merge(place, now - (last == null ? began : last.at()), Long::sum);
        last = new Sighting(place, pool, now, last != null && last.place().equals(place) ? last.since() : now);
    }

    ServedRequest inFlight() {
        return describe(
                0,
                thread == null
                        ? WITHOUT_THREAD
                        : lastSighting().map(Sighting::place).orElse(null));
    }

    synchronized ServedRequest ended(int status) {
        CodePlace unseen = awaitsCompletion ? WITHOUT_THREAD : null;
        return describe(
                status,
                nanosByPlace == null
                        ? unseen
                        : Collections.max(nanosByPlace.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
    }

    private ServedRequest describe(int status, @Nullable CodePlace place) {
        long millis = age().toMillis();
        return new ServedRequest(
                method,
                RequestTargets.shown(path, query),
                route.get().orElse(""),
                beganAt,
                millis,
                thread().map(serving -> ThreadSample.shownName(serving.getName()))
                        .orElse(""),
                status,
                place);
    }
}
