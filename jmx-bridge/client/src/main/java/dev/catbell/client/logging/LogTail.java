package dev.catbell.client.logging;

import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Follows the logs of several nodes. Call {@link #poll} about twice a second from one thread; stop calling to stop. */
public final class LogTail {
    private static final long FROM_NOW = -1;

    private final Fleet fleet;
    private final Target target;
    private final Map<String, Long> cursors = new ConcurrentHashMap<>();
    private final Set<String> readOnlyStarts = ConcurrentHashMap.newKeySet();

    private record Read(String startId, TailBatch batch) {}

    /**
     * What came since the last poll.
     *
     * @param lines in order of time
     * @param dropped how many lines were lost, because a node logged faster than it was read
     * @param nodes tells which nodes gave no answer
     */
    public record Batch(List<TailLine> lines, long dropped, Results<?> nodes) {}

    public LogTail(Fleet fleet, Target target) {
        this.fleet = fleet;
        this.target = target;
    }

    /** Blocks until the nodes have answered. A node that restarts is followed on. */
    public Batch poll() {
        Results<Read> results = fleet.read(target, this::readFrom);
        List<TailLine> lines = new ArrayList<>();
        long dropped = 0;
        for (Map.Entry<String, Read> answer : results.values().entrySet()) {
            TailBatch batch = answer.getValue().batch();
            // Moved only now, so that a reply which missed the deadline is asked for again.
            cursors.put(answer.getValue().startId(), batch.last());
            batch.lines().forEach(line -> lines.add(new TailLine(answer.getKey(), line)));
            dropped += batch.dropped();
        }
        lines.sort(Comparator.comparingLong(line -> line.line().time()));
        return new Batch(lines, dropped, results);
    }

    private Read readFrom(Node node) {
        String startId = node.status().startId();
        long after = cursors.getOrDefault(startId, FROM_NOW);
        TailMXBean tail = node.bean(TailMXBean.class);
        if (!readOnlyStarts.contains(startId)) {
            try {
                return new Read(startId, tail.read(after));
            } catch (NodeRefusal refusal) {
                if (!refusal.forbidden()) {
                    throw refusal;
                }
                readOnlyStarts.add(startId);
            }
        }
        return new Read(startId, newerThan(after, tail.getRecent()));
    }

    private static TailBatch newerThan(long after, TailBatch recent) {
        List<LogLine> lines = recent.lines().stream()
                .filter(line -> after != FROM_NOW && line.sequence() > after)
                .toList();
        return new TailBatch(
                lines, recent.last(), lines.isEmpty() ? 0 : lines.get(0).sequence() - after - 1);
    }
}
