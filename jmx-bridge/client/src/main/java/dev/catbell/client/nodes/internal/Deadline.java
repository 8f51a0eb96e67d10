package dev.catbell.client.nodes.internal;

import java.time.Duration;
import java.util.function.Supplier;

/**
 * The end of a whole command, however many calls on nodes it makes. It goes by elapsed time, and one thread alters it.
 *
 * <p>A frozen node must not use up the time that the others need for the later calls. So each call knows its
 * {@link Part}, and only the last one waits for a straggler to the end.
 */
public final class Deadline {
    private final Duration timeout;
    private long endNanos;
    private Part part = Part.MIDDLE;

    /** Where a call stands in its command. */
    public enum Part {
        /** The command can do without it. A node that hangs in it gets half of the time that is left. */
        OPTIONAL,
        /** More may follow. Once some node has answered, one that shows no sign of life gets half of what is left. */
        MIDDLE,
        /** Nothing follows, so every node gets all that is left. */
        LAST
    }

    /** Begins now. */
    public Deadline(Duration timeout) {
        this.timeout = timeout;
        this.endNanos = System.nanoTime() + timeout.toNanos();
    }

    /** The whole time, as the user gave it. */
    public Duration timeout() {
        return timeout;
    }

    /** Zero once it has passed. */
    public Duration left() {
        return Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
    }

    public Part part() {
        return part;
    }

    /** Makes some calls as one part. */
    public <T> T as(Part kind, Supplier<T> calls) {
        Part before = part;
        part = kind;
        try {
            return calls.get();
        } finally {
            part = before;
        }
    }

    /** Does something whose time is not the nodes', such as asking the user. */
    public <T> T excluding(Supplier<T> work) {
        long begun = System.nanoTime();
        try {
            return work.get();
        } finally {
            postpone(Duration.ofNanos(System.nanoTime() - begun));
        }
    }

    /** Moves the end by a time that was not the nodes'. */
    public void postpone(Duration by) {
        endNanos += by.toNanos();
    }
}
