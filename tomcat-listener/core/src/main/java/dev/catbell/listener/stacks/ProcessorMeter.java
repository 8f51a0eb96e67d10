package dev.catbell.listener.stacks;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Keeps the latest reading of the threads' processor times, so that a measurement can begin in the past. */
public final class ProcessorMeter {
    private static final Duration SHORTEST_SPAN = Duration.ofMillis(100);
    private static final Duration LONGEST_SPAN = Duration.ofSeconds(4);

    private volatile @Nullable ProcessorTimes latest;

    /** Takes a reading, from which the next measurement begins. */
    public ProcessorTimes read() {
        ProcessorTimes now = ProcessorTimes.now();
        latest = now;
        return now;
    }

    /** A recent reading that is old enough to measure from. If there is none, it takes one and waits. */
    public ProcessorTimes awaitEarlierReading() {
        ProcessorTimes known = latest;
        ProcessorTimes earlier = known == null || known.age().compareTo(LONGEST_SPAN) > 0 ? read() : known;
        while (earlier.age().compareTo(SHORTEST_SPAN) < 0
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(SHORTEST_SPAN.minus(earlier.age()).toNanos());
        }
        return earlier;
    }
}
