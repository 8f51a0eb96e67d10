package dev.catbell.client.internal.code;

import dev.catbell.api.code.CodeMXBean;
import dev.catbell.api.code.Reload;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.nodes.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Reloads a webapp, one node at a time. A node's answer is how long its reload took. */
public record Reloads(Fleet fleet, String author) {
    /** How long all nodes together may take unless the user says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(30);

    private static final Duration PAUSE = Duration.ofMillis(100);

    /** A context path as nodes list it. */
    public static String pathOf(String typed) {
        return typed.strip().equals("ROOT") ? "/" : "/" + typed.strip().replaceAll("^/+|/+$", "");
    }

    /** Each targeted node. One that lacks the webapp is skipped, if another has it. */
    public Results<NodeStatus> choose(Target target, String webapp) {
        String path = pathOf(webapp);
        Predicate<NodeStatus> has =
                status -> status.webapps().stream().anyMatch(one -> one.path().equals(path));
        Results<NodeStatus> found = fleet.read(target.capped(), Node::status);
        boolean somewhere = found.values().values().stream().anyMatch(has);
        return new Results<>(found.all().stream()
                .map(node -> somewhere && node.value() != null && !has.test(node.value())
                        ? new NodeResult<NodeStatus>(
                                node.node(), NodeResult.Kind.SKIPPED, null, "It has no webapp " + path + ".")
                        : node)
                .toList());
    }

    /**
     * Reloads, and stops at the first node on which that fails, so that the others go on serving.
     *
     * @param begins gets the name of each node as its turn comes
     */
    public Results<Duration> inTurn(Target target, String webapp, Consumer<String> begins) throws InterruptedException {
        fleet.requireWritable();
        Deadline deadline = new Deadline(target.timeout());
        List<NodeResult<Duration>> results = new ArrayList<>();
        Optional<String> failed = Optional.empty();
        for (NodeResult<NodeStatus> node : choose(target, webapp).all()) {
            NodeStatus status = node.value();
            NodeResult<Duration> result;
            if (status == null) {
                result = node.map(unused -> Duration.ZERO);
            } else if (failed.isPresent()) {
                result = new NodeResult<>(
                        node.node(),
                        NodeResult.Kind.SKIPPED,
                        null,
                        "Not reloaded, because " + failed.get() + " failed.");
            } else {
                begins.accept(node.node());
                result = on(node.node(), status, webapp, deadline, () -> {});
            }
            results.add(result);
            failed = failed.or(() -> Optional.of(node.node()).filter(unused -> result.troubled()));
        }
        return new Results<>(results);
    }

    /** Reloads on one node, and runs {@code meanwhile} before each look at it. */
    public NodeResult<Duration> on(String name, NodeStatus status, String webapp, Deadline deadline, Runnable meanwhile)
            throws InterruptedException {
        Target one = Target.nodes(status.qualifiedName());
        meanwhile.run();
        NodeResult<Reload> begun = answerOf(
                name,
                fleet.write(
                        one,
                        node -> ifSame(
                                node,
                                status,
                                () -> NewerFeatures.require(
                                        "Reloads",
                                        () -> node.bean(CodeMXBean.class).reload(webapp, author)))));
        Reload reload = begun.value();
        if (reload == null) {
            return begun.map(unused -> Duration.ZERO);
        }
        while (!deadline.left().isZero()) {
            Thread.sleep(PAUSE.toMillis());
            meanwhile.run();
            NodeResult<Reload> now = answerOf(
                    name,
                    fleet.read(
                            one,
                            node -> ifSame(
                                    node,
                                    status,
                                    () -> node.bean(CodeMXBean.class).getLastReload())));
            Reload last = now.value();
            if (last != null && last.id() != reload.id()) {
                return new NodeResult<>(
                        name,
                        NodeResult.Kind.UNKNOWN,
                        null,
                        "Someone else's reload has followed. See 'catbell history'.");
            }
            if (last != null && last.ended()) {
                return last.problem().isEmpty()
                        ? now.map(ended -> Duration.ofMillis(ended.millis()))
                        : new NodeResult<>(name, NodeResult.Kind.FAILED, null, last.problem());
            }
            if (last == null && now.kind() == NodeResult.Kind.FAILED) {
                return now.map(unused -> Duration.ZERO);
            }
        }
        return new NodeResult<>(
                name, NodeResult.Kind.UNKNOWN, null, "The reload has not ended in time. 'catbell wait' waits for it.");
    }

    /** Namesakes may share even a qualified name. */
    private static Optional<Reload> ifSame(Node node, NodeStatus meant, Supplier<Reload> call) {
        return node.status().startId().equals(meant.startId()) ? Optional.of(call.get()) : Optional.empty();
    }

    private static NodeResult<Reload> answerOf(String name, Results<Optional<Reload>> answers) {
        return answers.all().stream()
                .filter(answer -> answer.troubled()
                        || (answer.value() != null && answer.value().isPresent()))
                .min(Comparator.comparing(NodeResult::troubled))
                .map(answer -> answer.map(Optional::orElseThrow))
                .map(answer -> new NodeResult<>(name, answer.kind(), answer.value(), answer.problem()))
                .orElse(new NodeResult<>(
                        name, NodeResult.Kind.FAILED, null, "The server has ended or restarted meanwhile."));
    }
}
