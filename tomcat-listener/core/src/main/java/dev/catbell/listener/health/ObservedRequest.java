package dev.catbell.listener.health;

import dev.catbell.api.threads.CodePlace;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.Sightings;
import dev.catbell.listener.stacks.Activity;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A request that holds a thread, as the findings need it.
 *
 * @param stay how long it has been seen at its place
 * @param pool the kind of pool from which it waits for a connection
 */
record ObservedRequest(
        String title,
        String thread,
        Duration age,
        Optional<CodePlace> place,
        Duration stay,
        Optional<PoolFamily> pool) {

    private static final Duration LONG_WAIT = Duration.ofSeconds(1);

    static List<ObservedRequest> of(List<RequestContext> running) {
        List<ObservedRequest> observed = new ArrayList<>();
        for (RequestContext request : running) {
            Optional<Sightings.Sighting> seen = request.sightings().map(Sightings::last);
            request.thread()
                    .ifPresent(thread -> observed.add(new ObservedRequest(
                            seen.isPresent() ? request.title() : "",
                            thread.getName(),
                            request.age(),
                            seen.map(Sightings.Sighting::place),
                            seen.map(Sightings.Sighting::stay).orElse(Duration.ZERO),
                            seen.flatMap(Sightings.Sighting::pool))));
        }
        return observed;
    }

    /** Where most of some requests are, with those that are there; empty if none has been seen. */
    static Optional<Map.Entry<CodePlace, List<ObservedRequest>>> commonestPlace(List<ObservedRequest> requests) {
        return requests.stream()
                .filter(request -> request.place().isPresent())
                .collect(Collectors.groupingBy(
                        request -> request.place().orElseThrow(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .max(Comparator.comparingInt(place -> place.getValue().size()));
    }

    /** As a long download or upload does, which is no fault of the server's. */
    boolean waitsForClient() {
        return isDoing(Activity.CLIENT);
    }

    boolean isDoing(Activity activity) {
        return place.filter(at -> at.activity().equals(activity.words())).isPresent();
    }

    boolean hasWaitedLong() {
        return stay.compareTo(LONG_WAIT) >= 0;
    }

    boolean waitsFor(String poolKind) {
        return pool.filter(family -> family.title().equals(poolKind)).isPresent();
    }
}
