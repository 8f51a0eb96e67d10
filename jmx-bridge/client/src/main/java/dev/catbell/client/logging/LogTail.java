package dev.catbell.client.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.internal.absence.Attendance;
import dev.catbell.client.logging.internal.RepeatedLines;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Follows the logs of several nodes. Call {@link #poll} about twice a second from one thread; stop calling to stop. */
public final class LogTail {
    private static final long FROM_NOW = -1;

    private final Fleet fleet;
    private final Target target;
    private final Attendance attendance;
    private final Map<String, Long> cursors = new ConcurrentHashMap<>();
    private final Set<String> readOnlyStarts = ConcurrentHashMap.newKeySet();

    private final Duration since;
    private final Map<String, Observed<List<LogLine>>> earlierByNode = new TreeMap<>();

    /** By start id, the earlier lines that may still come a second time, as live ones. */
    private final Map<String, RepeatedLines> repeatable = new HashMap<>();

    /** Only the first read of a node has earlier lines. */
    private record Read(
            String startId, TailBatch batch, @Nullable Observed<List<LogLine>> earlier) {}

    /**
     * What came since the last poll.
     *
     * @param lines in order of time
     * @param dropped how many lines were lost, because a node logged faster than it was read
     * @param nodes tells which nodes gave no answer, and which have gone away since an earlier poll
     */
    public record Batch(List<TailLine> lines, long dropped, Results<?> nodes) {}

    public LogTail(Fleet fleet, Target target) {
        this(fleet, target, Duration.ZERO);
    }

    /** A tail that begins with the warnings and errors which the nodes recorded in the last while. */
    public LogTail(Fleet fleet, Target target, Duration since) {
        this.since = since;
        this.fleet = fleet;
        this.target = target;
        this.attendance = new Attendance(fleet, target);
    }

    /** Blocks until the nodes have answered. A node that restarts is followed on. */
    public Batch poll() {
        Results<Read> results = attendance.addTo(fleet.read(target, this::readFrom));
        List<TailLine> lines = new ArrayList<>();
        long dropped = 0;
        for (Map.Entry<String, Read> answer : results.values().entrySet()) {
            TailBatch batch = answer.getValue().batch();
            // Moved only now, so that a reply which missed the deadline is asked for again.
            cursors.put(answer.getValue().startId(), batch.last());
            unseenLines(answer.getKey(), answer.getValue())
                    .forEach(line -> lines.add(new TailLine(answer.getKey(), line)));
            dropped += batch.dropped();
        }
        lines.sort(Comparator.comparingLong(line -> line.line().time()));
        return new Batch(lines, dropped, results);
    }

    /** Why the earlier lines that the polls so far have given may be incomplete. */
    public List<String> warnings() {
        return Observed.warnings(earlierByNode);
    }

    private List<LogLine> unseenLines(String node, Read read) {
        List<LogLine> lines = new ArrayList<>();
        Observed<List<LogLine>> earlier = read.earlier();
        if (earlier != null) {
            earlierByNode.put(node, new Observed<>(List.of(), earlier.caveats()));
            lines.addAll(earlier.value());
            repeatable.put(read.startId(), new RepeatedLines(earlier.value()));
        }
        RepeatedLines shown = repeatable.get(read.startId());
        for (LogLine line : read.batch().lines()) {
            if (shown == null || !shown.strikeOff(line)) {
                lines.add(line);
            }
        }
        return lines;
    }

    /** The live lines are asked for first, so that none falls between the two. */
    private Read readFrom(Node node) {
        String startId = node.status().startId();
        TailBatch live = readLive(node, startId);
        return new Read(
                startId, live, since.isZero() || cursors.containsKey(startId) ? null : RecentLines.fetch(node, since));
    }

    private TailBatch readLive(Node node, String startId) {
        long after = cursors.getOrDefault(startId, FROM_NOW);
        TailMXBean tail = node.bean(TailMXBean.class);
        if (!readOnlyStarts.contains(startId)) {
            try {
                return tail.read(after);
            } catch (NodeRefusal refusal) {
                if (!refusal.forbidden()) {
                    throw refusal;
                }
                readOnlyStarts.add(startId);
            }
        }
        return newerThan(after, tail.getRecent());
    }

    private static TailBatch newerThan(long after, TailBatch recent) {
        List<LogLine> lines = recent.lines().stream()
                .filter(line -> after != FROM_NOW && line.sequence() > after)
                .toList();
        return new TailBatch(
                lines, recent.last(), lines.isEmpty() ? 0 : lines.get(0).sequence() - after - 1);
    }
}
