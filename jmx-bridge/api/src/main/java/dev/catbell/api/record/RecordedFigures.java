package dev.catbell.api.record;

import dev.catbell.api.health.HealthPoint;
import java.util.function.LongBinaryOperator;

/**
 * A node's figures over a span of time. Each is -1 where it is not known, and sizes are in bytes.
 *
 * @param time the span's end
 * @param millis how much of the span was recorded
 * @param busyThreads the most in the span, like {@code busyConnections}
 * @param heapAfterCollection the most in the span. After a young collection it includes old garbage.
 * @param liveHeap what a collection of the old generation in this span has left of it
 * @param collectionPercent the average, like {@code processorPercent}
 * @param errors the requests that ended with a status of 500 or above
 * @param responseMillis the sum of the requests' times
 */
public record RecordedFigures(
        long time,
        long millis,
        long busyThreads,
        long busyConnections,
        long sessions,
        long heapAfterCollection,
        long liveHeap,
        long heapMax,
        long collectionPercent,
        long processorPercent,
        long metaspace,
        long resident,
        long requests,
        long errors,
        long responseMillis) {

    /** The figures of one point of the node's health, which stands for the given time before it. */
    public static RecordedFigures of(HealthPoint point, long millis) {
        return new RecordedFigures(
                point.time(),
                millis,
                point.busyThreads(),
                point.busyConnections(),
                point.sessions(),
                point.heapAfterCollection(),
                -1,
                point.heapMax(),
                point.collectionPercent(),
                point.processorPercent(),
                -1,
                -1,
                -1,
                -1,
                -1);
    }

    /** This span and the one after it, as one. */
    public RecordedFigures followedBy(RecordedFigures later) {
        return new RecordedFigures(
                later.time,
                millis + later.millis,
                Math.max(busyThreads, later.busyThreads),
                Math.max(busyConnections, later.busyConnections),
                Math.max(sessions, later.sessions),
                Math.max(heapAfterCollection, later.heapAfterCollection),
                known(liveHeap, later.liveHeap, Math::min),
                known(heapMax, later.heapMax, (first, second) -> second),
                average(collectionPercent, later.collectionPercent, later.millis),
                average(processorPercent, later.processorPercent, later.millis),
                Math.max(metaspace, later.metaspace),
                Math.max(resident, later.resident),
                known(requests, later.requests, Long::sum),
                known(errors, later.errors, Long::sum),
                known(responseMillis, later.responseMillis, Long::sum));
    }

    private long average(long own, long later, long laterMillis) {
        return known(
                own,
                later,
                (first, second) -> Math.round(
                        (double) (first * millis + second * laterMillis) / Math.max(1, millis + laterMillis)));
    }

    private static long known(long first, long second, LongBinaryOperator both) {
        return first < 0 || second < 0 ? Math.max(first, second) : both.applyAsLong(first, second);
    }
}
