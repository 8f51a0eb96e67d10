package dev.catbell.listener.requests;

import dev.catbell.api.threads.CodePlace;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Where the stack of one lasting request was seen. */
public final class Sightings {
    private static final int MOST_PLACES = 16;
    private static final long SHORTEST_GAP = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long LONGEST_GAP = TimeUnit.SECONDS.toNanos(2);

    private final long began;
    private final Map<CodePlace, Long> nanosByPlace = new HashMap<>(4);
    private Sighting last;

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

    /** Takes the first sighting of a request that began at this time. */
    Sightings(long began, CodePlace place, Optional<PoolFamily> pool) {
        this.began = began;
        last = new Sighting(place, pool, began, System.nanoTime());
        add(place, pool);
    }

    synchronized void add(CodePlace place, Optional<PoolFamily> pool) {
        long now = System.nanoTime();
        if (nanosByPlace.size() >= MOST_PLACES && !nanosByPlace.containsKey(place)) {
            nanosByPlace.remove(Collections.min(nanosByPlace.entrySet(), Map.Entry.comparingByValue())
                    .getKey());
        }
        nanosByPlace.merge(place, now - last.at(), Long::sum);
        last = new Sighting(place, pool, now, last.place().equals(place) ? last.since() : now);
    }

    public synchronized Sighting last() {
        return last;
    }

    synchronized CodePlace longestPlace() {
        return Collections.max(nanosByPlace.entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }

    /** When the request should be looked at again. The older it gets, the less often. */
    synchronized long nextLook() {
        return last.at() + Math.max(SHORTEST_GAP, Math.min(LONGEST_GAP, (last.at() - began) / 4));
    }
}
