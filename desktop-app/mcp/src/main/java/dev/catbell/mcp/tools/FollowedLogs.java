package dev.catbell.mcp.tools;

import dev.catbell.client.logging.LogTail;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The lines that nodes log between an assistant's calls. A node records only warnings and errors by itself, and
 * collects the rest only while somebody keeps reading.
 */
public final class FollowedLogs {
    static final Duration FOLLOWED_FOR = Duration.ofMinutes(10);

    private static final Duration BETWEEN_POLLS = Duration.ofMillis(500);
    private static final int KEPT_LINES = 2000;

    private final Map<Fleet, Follower> followers = new HashMap<>();

    /**
     * What was collected.
     *
     * @param since when following began
     * @param lost how many lines came too fast, or had to make room
     */
    record Collected(Instant since, List<TailLine> lines, long lost) {}

    /** Begins or goes on following all nodes of an environment, and gives their lines up to now. */
    Collected follow(Fleet fleet) {
        Follower follower = followerOf(fleet);
        follower.poll();
        return follower.collected();
    }

    private synchronized Follower followerOf(Fleet fleet) {
        Follower follower = followers.get(fleet);
        if (follower == null) {
            Follower fresh = new Follower(fleet);
            followers.put(fleet, fresh);
            DaemonThreads.start("logs", () -> keepPolling(fresh));
            return fresh;
        }
        follower.lastWanted = Instant.now();
        return follower;
    }

    private void keepPolling(Follower follower) {
        try {
            do {
                Thread.sleep(BETWEEN_POLLS.toMillis());
                follower.poll();
            } while (stillWanted(follower));
        } catch (InterruptedException | RuntimeException sessionClosed) {
            forget(follower);
        }
    }

    /** A login that was refused is not tried again and again, because that could lock the account. */
    private synchronized boolean stillWanted(Follower follower) {
        boolean wanted = Instant.now().isBefore(follower.lastWanted.plus(FOLLOWED_FOR))
                && follower.fleet.loginRefusal().isEmpty();
        if (!wanted) {
            forget(follower);
        }
        return wanted;
    }

    private synchronized void forget(Follower follower) {
        followers.remove(follower.fleet, follower);
    }

    private static final class Follower {
        private final Fleet fleet;
        private final LogTail tail;
        private final Instant since = Instant.now();
        private final Deque<TailLine> lines = new ArrayDeque<>();
        private long lost;
        private Instant lastWanted = since;

        Follower(Fleet fleet) {
            this.fleet = fleet;
            this.tail = new LogTail(fleet, Target.ALL);
        }

        synchronized void poll() {
            LogTail.Batch batch = tail.poll();
            lines.addAll(batch.lines());
            lost += batch.dropped();
            while (lines.size() > KEPT_LINES) {
                lines.remove();
                lost++;
            }
        }

        synchronized Collected collected() {
            return new Collected(since, List.copyOf(lines), lost);
        }
    }
}
