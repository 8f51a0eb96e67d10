package dev.catbell.client.startup;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.WebappFailure;
import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.attach.internal.UnreachableServers;
import dev.catbell.client.internal.absence.Attendance;
import dev.catbell.client.internal.absence.FailedStart;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.code.NodeCode;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Waits until the targeted nodes are ready, or one has failed. It may begin before any of them has started. */
public final class ReadyWait {
    private static final Duration PAUSE = Duration.ofMillis(200);

    private static final Duration TIME_TO_ANNOUNCE = Duration.ofSeconds(15);

    private static final int NAMED_SERVERS = 5;

    /** A start that failed so shortly before the wait began is probably the one that it is for. */
    private static final Duration JUST_FAILED = Duration.ofMinutes(1);

    /** But the next may have been launched together with the wait, and takes a moment to show. */
    private static final Duration TIME_TO_RETRY = Duration.ofSeconds(10);

    private final Fleet fleet;
    private final LocalNodes localNodes;
    private final Target target;
    private final Instant begun = Instant.now();
    private final Deadline deadline;
    private final Attendance attendance;
    private final Deployments deployments = new Deployments();
    private @Nullable LaterStarts next;
    private final Set<String> noted = new HashSet<>();
    private final Set<String> seenReady = new HashSet<>();
    private final Map<String, String> seenStarting = new HashMap<>();

    /**
     * How the wait ended.
     *
     * @param message one sentence about it
     * @param nodes the nodes that answered last
     */
    public record Outcome(boolean ready, String message, List<NodeView> nodes) {}

    /** The target's timeout is the limit of the whole wait. */
    public ReadyWait(Fleet fleet, LocalNodes localNodes, Target target) {
        this.fleet = fleet;
        this.localNodes = localNodes;
        this.target = target;
        this.deadline = new Deadline(target.timeout());
        this.attendance = new Attendance(fleet, target);
    }

    /** The starts that run now. Taken before a build that restarts the server, they are what {@link #await} passes over. */
    public static Set<String> currentStarts(Fleet fleet, Target target) {
        return Set.copyOf(
                fleet.read(target, node -> node.status().startId()).values().values());
    }

    /**
     * Blocks until the outcome is clear. A start that had failed and ended before the wait began does not count.
     *
     * @param oldStarts starts that do not count, because their nodes are about to restart
     * @param progress gets the nodes several times a second
     */
    public Outcome await(Set<String> oldStarts, Consumer<List<NodeView>> progress) throws InterruptedException {
        return await(oldStarts, false, progress, note -> {});
    }

    /**
     * Like {@link #await}, for a wait that may have come too late: a start that has just failed is its outcome, unless another
     * follows. With {@code oldStarts}, only a later start counts.
     *
     * @param notes gets each sentence once: an earlier failure, or a WAR that is awaited
     */
    public Outcome awaitLastOrNext(Set<String> oldStarts, Consumer<List<NodeView>> progress, Consumer<String> notes)
            throws InterruptedException {
        return await(oldStarts, oldStarts.isEmpty(), progress, notes);
    }

    /**
     * Like {@link #await}, for the starts or reloads that begin after some moment. What began earlier does not count.
     *
     * @param notes gets each sentence once: a WAR that is awaited, or a node that cannot tell of a reload
     */
    public Outcome awaitNext(Instant since, Consumer<List<NodeView>> progress, Consumer<String> notes)
            throws InterruptedException {
        next = new LaterStarts(since);
        return await(Set.of(), false, progress, notes);
    }

    /** The exceptions behind a failure, by node: from the nodes that still run, and from what the others have left. */
    public Map<String, List<WebappFailure>> traces(Outcome outcome) {
        Map<String, List<WebappFailure>> traces = new LinkedHashMap<>();
        if (outcome.nodes().stream().anyMatch(node -> node.health() == NodeView.Health.FAILED)) {
            traces.putAll(fleet.read(target.capped(), StartFailures::fetch).values());
        }
        if (!outcome.ready()) {
            traces.putAll(FailedStart.traces(
                    FailedStart.of(fleet, target, !outcome.nodes().isEmpty())));
        }
        return traces;
    }

    private Outcome await(
            Set<String> oldStarts, boolean looksBack, Consumer<List<NodeView>> progress, Consumer<String> notes)
            throws InterruptedException {
        Results<NodeView> results = fleet.read(target.capped(), this::look);
        while (true) {
            List<NodeView> nodes = List.copyOf(results.values().values());
            List<FailedStart> failed = FailedStart.of(fleet, target, !nodes.isEmpty());
            List<FailedStart> earlier = failed.stream()
                    .filter(start -> looksBack && start.time().isBefore(begun))
                    .toList();
            earlier.stream().filter(start -> noted.add(start.name())).forEach(start -> notes.accept(start.describe()));
            Stream.concat(deployments.notes(nodes), next == null ? Stream.empty() : next.notes())
                    .filter(noted::add)
                    .forEach(notes);
            progress.accept(nodes);
            List<NodeView> fresh = nodes.stream()
                    .filter(node ->
                            !oldStarts.contains(requireNonNull(node.status()).startId()))
                    .filter(node -> deployments.pendingOn(node).isEmpty() && !isAwaited(node))
                    .toList();
            Optional<FailedStart> justFailed = earlier.stream()
                    .filter(start -> start.time().plus(JUST_FAILED).isAfter(begun))
                    .findFirst();
            Optional<String> failure = failure(fresh, failed)
                    .or(fleet::loginRefusal)
                    .or(() -> justFailed.filter(this::isFinal).map(ReadyWait::verdictOn));
            if (failure.isPresent()) {
                return new Outcome(false, failure.get(), nodes);
            }
            fresh.stream()
                    .filter(node -> node.health() == NodeView.Health.READY)
                    .forEach(node -> seenReady.add(node.name()));
            Results<NodeView> gone = new Results<>(attendance.<NodeView>gone().all().stream()
                    .filter(node -> seenReady.contains(node.node()))
                    .toList());
            if (results.complete()
                    && justFailed.isEmpty()
                    && fresh.equals(nodes)
                    && nodes.stream().allMatch(node -> node.health() == NodeView.Health.READY)) {
                if (gone.matched()) {
                    return new Outcome(false, String.join(" ", Troubles.byNode(gone)), nodes);
                }
                NodeCode.ofOverwritten(fleet, target).forEach(notes);
                return new Outcome(
                        true,
                        nodes.size() == 1
                                ? nodes.get(0).name() + " is ready."
                                : "All " + nodes.size() + " nodes are ready.",
                        nodes);
            }
            if (deadline.left().isZero()) {
                return new Outcome(
                        false,
                        "Not ready after " + Durations.format(target.timeout()) + ". "
                                + (results.matched() || earlier.isEmpty()
                                        ? whatIsMissing(results)
                                        : earlier.stream()
                                                .map(FailedStart::describe)
                                                .collect(Collectors.joining("\n"))),
                        nodes);
            }
            results = lookAgain(results);
        }
    }

    private NodeView look(Node node) {
        if (next != null) {
            next.look(node);
        }
        return deployments.look(node);
    }

    /** Whether its next start has yet to begin. */
    private boolean isAwaited(NodeView node) {
        return next != null && !next.includes(node);
    }

    private boolean isFinal(FailedStart start) {
        return deadline.left().isZero() || (Instant.now().isAfter(begun.plus(TIME_TO_RETRY)) && !start.mayBeRetrying());
    }

    private static String verdictOn(FailedStart start) {
        return start.name() + " failed, and no new start has followed. " + start.cause();
    }

    /** A look that the deadline cuts short tells less of the nodes than the one before. */
    private Results<NodeView> lookAgain(Results<NodeView> before) throws InterruptedException {
        if (deadline.left().compareTo(PAUSE.multipliedBy(2)) < 0) {
            Thread.sleep(deadline.left().toMillis() + 1);
            return before;
        }
        Thread.sleep(PAUSE.toMillis());
        Results<NodeView> now = fleet.read(target.within(deadline.left()).capped(), this::look);
        return deadline.left().isZero() && !now.complete() ? before : now;
    }

    /**
     * Sentences about the Tomcats of other users that run on this machine, and have had the time to announce themselves.
     */
    public List<String> unreachableServers() {
        return unreachable(process -> !process.ownUser() && hasRunForAWhile(process.pid()));
    }

    private List<String> unreachable(Predicate<JvmProcess> wanted) {
        if (!fleet.environment().discovered()) {
            return List.of();
        }

        return UnreachableServers.find(localNodes).stream()
                .filter(server -> wanted.test(server.process()))
                .sorted(Comparator.comparing(server -> server.process().ownUser()))
                .limit(NAMED_SERVERS)
                .map(UnreachableServers.Unreachable::describe)
                .toList();
    }

    /** Windows does not tell when a service began, so the wait's own beginning stands in. */
    private boolean hasRunForAWhile(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().startInstant())
                .orElse(begun)
                .plus(TIME_TO_ANNOUNCE)
                .isBefore(Instant.now());
    }

    private Optional<String> failure(List<NodeView> nodes, List<FailedStart> failed) {
        for (NodeView node : nodes) {
            if (node.health() == NodeView.Health.FAILED) {
                return Optional.of(node.name() + " failed. " + node.summary());
            }
            if (node.health() == NodeView.Health.STARTING) {
                seenStarting.put(node.id(), node.name());
            }
        }
        if (!fleet.environment().discovered()) {
            return Optional.empty();
        }
        Set<String> present = fleet.lastSeen().stream().map(NodeView::id).collect(Collectors.toSet());
        return failed.stream()
                .filter(start -> !start.time().isBefore(begun))
                .map(start -> start.name() + " failed. " + start.cause())
                .findFirst()
                .or(() -> seenStarting.entrySet().stream()
                        .filter(node -> !present.contains(node.getKey()))
                        .map(node -> node.getValue() + " ended before it was ready. See its log.")
                        .findFirst());
    }

    private String whatIsMissing(Results<NodeView> results) {
        if (!results.matched()) {
            List<String> unreachable = unreachable(process -> true);
            return unreachable.isEmpty()
                    ? fleet.explainNoMatch(target)
                    : (fleet.lastSeen().isEmpty() ? "No node has announced itself." : fleet.explainNoMatch(target))
                            + "\n" + String.join("\n", unreachable);
        }
        return results.all().stream()
                .filter(result -> result.kind() != NodeResult.Kind.SKIPPED)
                .map(result -> result.node() + ": "
                        + (result.value() == null
                                ? result.problem()
                                : deployments
                                        .pendingOn(result.value())
                                        .orElse(
                                                isAwaited(result.value())
                                                        ? "No start or reload has begun."
                                                        : result.value().summary())))
                .collect(Collectors.joining("; "));
    }
}
