package dev.catbell.client.nodes;

import dev.catbell.client.nodes.internal.Deadline;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How long one fan-out waits: as long as its target allows, within the deadline of its command.
 *
 * @param end when it ends at the latest, by {@link System#nanoTime}
 * @param stragglersEnd when it stops waiting for the nodes that its part may leave behind
 * @param whole the time that is named to the user when it runs out
 */
record Patience(long start, long end, long stragglersEnd, Duration whole, Deadline.Part part) {
    static Patience beginning(Target target, @Nullable Deadline command) {
        long now = System.nanoTime();
        long own = target.timeout().toNanos();
        if (command == null) {
            return new Patience(now, now + own, now + own, target.timeout(), Deadline.Part.MIDDLE);
        }
        long left = command.left().toNanos();
        long share = command.part() == Deadline.Part.LAST ? left : left / 2;
        return new Patience(
                now,
                now + Math.min(own, left),
                now + Math.min(own, share),
                own < left ? target.timeout() : command.timeout(),
                command.part());
    }

    long nanosLeft() {
        return end - System.nanoTime();
    }

    boolean leavesStragglers() {
        return System.nanoTime() - stragglersEnd >= 0;
    }

    /** How long a node that is given up now has had. */
    Duration waited() {
        return nanosLeft() <= 0 ? whole : Duration.ofNanos(stragglersEnd - start);
    }
}
