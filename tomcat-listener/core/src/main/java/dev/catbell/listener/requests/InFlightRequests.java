package dev.catbell.listener.requests;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The set of requests in flight. Every request enters and leaves it, so most take a slot of an array, which costs one
 * instruction each way. Only those that find their slot taken go into a concurrent set.
 */
final class InFlightRequests {
    private static final int SLOTS = 1024;

    private final AtomicReferenceArray<@Nullable RequestContext> slots = new AtomicReferenceArray<>(SLOTS);
    private final Set<RequestContext> overflow = ConcurrentHashMap.newKeySet();

    /** Adds a request that is not in the set. */
    void add(RequestContext request) {
        if (!slots.compareAndSet(slotOf(request), null, request)) {
            overflow.add(request);
        }
    }

    /** Tells whether the request was in the set. Of several callers, only one hears so. */
    boolean remove(RequestContext request) {
        return slots.compareAndSet(slotOf(request), request, null) || overflow.remove(request);
    }

    boolean contains(RequestContext request) {
        return request.equals(slots.get(slotOf(request))) || overflow.contains(request);
    }

    Stream<RequestContext> stream() {
        return Stream.concat(
                IntStream.range(0, SLOTS).mapToObj(slots::get).filter(Objects::nonNull), overflow.stream());
    }

    void clear() {
        stream().forEach(this::remove);
    }

    private static int slotOf(RequestContext request) {
        return Math.floorMod(request.hashCode(), SLOTS);
    }
}
