package dev.catbell.client.internal.record;

import dev.catbell.api.record.RecordedEvent;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.internal.exec.ContainerEnd;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.record.SuddenEnd;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Adds what only a container's engine knows: how a node's container ended. */
public final class EngineEvidence {
    private static final int PATIENCE_SECONDS = 5;

    /** The kill follows the last sign of life by seconds, or by more if the server was thrashing. */
    private static final long NEAR_MILLIS = TimeUnit.MINUTES.toMillis(2);

    private EngineEvidence() {}

    /** The lines, with the cause at the death that it belongs to, or as a line of its own. An engine that is silent adds nothing. */
    public static List<StoryLine> addTo(List<StoryLine> lines, Fleet fleet, Collection<String> nodes, long from) {
        Map<String, FutureTask<Optional<ContainerEnd>>> asked = new LinkedHashMap<>();
        for (NodeView node : fleet.lastSeen()) {
            if (nodes.contains(node.name())
                    && node.address().matches("(docker|podman|k8s)://.*")
                    && NodeAddress.parse(node.address()) instanceof ExecAddress member) {
                FutureTask<Optional<ContainerEnd>> question =
                        new FutureTask<>(() -> fleet.workloads().lastEnd(member));
                asked.put(node.name(), question);
                DaemonThreads.start("engine", question);
            }
        }
        Deadline deadline = new Deadline(Duration.ofSeconds(PATIENCE_SECONDS));
        List<StoryLine> told = new ArrayList<>(lines);
        asked.forEach((node, question) -> answer(question, deadline)
                .filter(end -> end.sudden() && end.time().toEpochMilli() >= from)
                .ifPresent(end -> add(told, node, end)));
        return told;
    }

    private static void add(List<StoryLine> lines, String node, ContainerEnd end) {
        long time = end.time().toEpochMilli();
        Optional<StoryLine> death = lines.stream()
                .filter(line -> line.node().equals(node)
                        && line.kind().equals(RecordedEvent.DIED)
                        && Math.abs(line.time() - time) < NEAR_MILLIS)
                .min(Comparator.comparingLong(line -> Math.abs(line.time() - time)));
        death.ifPresent(lines::remove);
        String known = death.map(StoryLine::detail).orElse("");
        lines.add(new StoryLine(
                death.map(StoryLine::time).orElse(time),
                node,
                RecordedEvent.DIED,
                true,
                death.map(StoryLine::title).orElse("Its container ended"),
                (end.sentence() + " "
                                + (end.outOfMemory()
                                        ? known.replace(SuddenEnd.NO_CAUSE, "").strip()
                                        : known))
                        .strip()));
    }

    private static Optional<ContainerEnd> answer(FutureTask<Optional<ContainerEnd>> question, Deadline deadline) {
        try {
            return question.get(deadline.left().toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException silent) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } finally {
            question.cancel(true);
        }
    }
}
