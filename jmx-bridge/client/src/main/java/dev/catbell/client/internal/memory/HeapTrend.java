package dev.catbell.client.internal.memory;

import dev.catbell.common.text.Durations;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the live heap has moved.
 *
 * @param millis the time that it was judged over; 0 if too little is known
 * @param bytes by how much it has risen in that time; 0 unless it has done so steadily
 * @param millisLeft until the heap is full at that rate; -1 unless it has risen steadily
 */
public record HeapTrend(long millis, long bytes, long millisLeft) {
    static final HeapTrend UNKNOWN = new HeapTrend(0, 0, -1);

    private static final int PARTS = 3;

    /** Less than this is what any server gathers by itself. */
    private static final long LEAST_STEP = 256 << 10;

    /** The live bytes at one time. */
    record Sample(long time, long bytes) {}

    /** Whether something has grown in two steps, and has not levelled off in the second. */
    static boolean isSteady(long first, long second, long third, long leastStep) {
        return second - first >= leastStep && third - second >= Math.max(leastStep, (second - first) / 2);
    }

    /** Judges by the lowest of each third of the samples, which are in order. */
    static HeapTrend of(List<Sample> samples, long max) {
        if (samples.size() < PARTS) {
            return UNKNOWN;
        }
        List<Sample> lows = IntStream.range(0, PARTS)
                .mapToObj(part -> Collections.min(
                        samples.subList(part * samples.size() / PARTS, (part + 1) * samples.size() / PARTS),
                        Comparator.comparingLong(Sample::bytes)))
                .toList();
        Sample first = samples.get(0);
        Sample last = samples.get(samples.size() - 1);
        long millis = Math.max(1, last.time() - first.time());
        if (!isSteady(
                lows.get(0).bytes(),
                lows.get(1).bytes(),
                lows.get(2).bytes(),
                samples.size() == PARTS ? LEAST_STEP : max / 100)) {
            return new HeapTrend(millis, 0, -1);
        }
        double perMillisecond = (double) (lows.get(2).bytes() - lows.get(0).bytes())
                / Math.max(1, lows.get(2).time() - lows.get(0).time());
        return new HeapTrend(
                millis,
                Math.round(perMillisecond * millis),
                Math.round(Math.max(0, max - last.bytes()) / perMillisecond));
    }

    /** Whether the heap fills. */
    public boolean rises() {
        return bytes > 0;
    }

    /** A few words for a table. */
    public String briefly() {
        return millis == 0
                ? "unknown"
                : (rises() ? "+" + MemoryText.size(bytes) + " in " : "no steady rise in ")
                        + Durations.formatMillis(millis);
    }

    /** A sentence for one that rises. */
    String sentence() {
        return "The live heap rose by " + MemoryText.size(bytes) + " in " + Durations.formatMillis(millis)
                + ". If that goes on, it is full in about " + Durations.formatMillis(millisLeft) + ".";
    }
}
