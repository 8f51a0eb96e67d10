package dev.catbell.restart;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.code.CodeMXBean;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.internal.absence.FailedStart;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.client.startup.StartFailures;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Follows a server's next start to its verdict, and takes that start's notice, so that the bell rings once. */
final class NextStart {
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_START = Duration.ofMinutes(30);

    /** A server that has failed is given this long to leave its cause, or to be started again by DevTools. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    private final Fleet fleet;
    private final LocalNodes localNodes;
    private final String author;
    private final String name;
    private boolean taken;

    /** What is awaited. */
    interface Expectation {
        /** Whether an announcement, of a running or a failed start, is that of this server. */
        boolean isOf(Announcement node);

        /** Whether a start is an earlier one, or one that another is about to follow. */
        boolean isPast(Node node);

        /** The end of the wait, if no start is to be expected any more. It is asked only while none is seen. */
        Optional<Verdict> givenUp(Duration unseen);
    }

    private record Look(NodeView view, boolean past, String trace) {}

    NextStart(Fleet fleet, LocalNodes localNodes, String author, String name) {
        this.fleet = fleet;
        this.localNodes = localNodes;
        this.author = author;
        this.name = name;
    }

    /** {@code since} is the time before which a failure is that of an earlier start. */
    Verdict await(Expectation expected, Instant since, Consumer<NodeView> progress) throws InterruptedException {
        Deadline deadline = new Deadline(LONGEST_START);
        Instant seen = Instant.now();
        Instant failing = Instant.MAX;
        while (!deadline.left().isZero()) {
            Optional<Look> look = look(expected).filter(found -> !found.past());
            NodeView.Health health = look.map(found -> found.view().health()).orElse(NodeView.Health.CONNECTING);
            if (health == NodeView.Health.READY) {
                return new Verdict(
                        name,
                        Verdict.Kind.RESTARTED,
                        name + " was restarted. " + look.orElseThrow().view().summary() + ".",
                        "",
                        !taken);
            }
            Optional<Verdict> failure = health == NodeView.Health.FAILED
                    ? look.map(found -> new Verdict(
                            name,
                            Verdict.Kind.FAILED,
                            name + " has started with a failure. "
                                    + found.view().summary(),
                            found.trace(),
                            !taken))
                    : look.isPresent() ? Optional.empty() : gaveUp(expected, since);
            failing = failure.isEmpty() ? Instant.MAX : Collections.min(List.of(failing, Instant.now()));
            seen = look.isPresent() ? Instant.now() : seen;
            Optional<Verdict> end =
                    look.isPresent() ? Optional.empty() : expected.givenUp(Duration.between(seen, Instant.now()));
            if (failure.isPresent()
                    && (end.isPresent() || Instant.now().minus(SETTLING).isAfter(failing))) {
                return failure.get();
            }
            if (end.isPresent()) {
                // The cause may have been written since the look for it.
                return gaveUp(expected, since).orElse(end.get());
            }
            look.map(Look::view).ifPresent(progress);
            Thread.sleep(PAUSE.toMillis());
        }
        return Verdict.of(
                name,
                Verdict.Kind.FAILED,
                name + " is not ready after " + Durations.format(LONGEST_START) + ". 'catbell wait' goes on waiting.");
    }

    private Optional<Look> look(Expectation expected) {
        List<Announcement> meant =
                localNodes.running().stream().filter(expected::isOf).toList();
        if (meant.isEmpty()) {
            return Optional.empty();
        }
        return fleet
                .read(
                        Target.nodes(meant.stream().map(Announcement::name).toArray(String[]::new)),
                        node -> node.address() instanceof NodeAddress.Local local
                                        && meant.contains(local.announcement())
                                ? Optional.of(look(node, expected))
                                : Optional.<Look>empty())
                .values()
                .values()
                .stream()
                .flatMap(Optional::stream)
                .min(Comparator.comparing(Look::past));
    }

    private Look look(Node node, Expectation expected) {
        boolean ours = Node.ifSupported(() -> node.bean(CodeMXBean.class).takeNotices(author))
                .orElse(false);
        NodeView view = node.view();
        if (expected.isPast(node)) {
            return new Look(view, true, "");
        }
        taken = ours;
        boolean failed = view.health() == NodeView.Health.FAILED;
        return new Look(view, false, failed ? StartFailures.text(Map.of(name, StartFailures.fetch(node))) : "");
    }

    private Optional<Verdict> gaveUp(Expectation expected, Instant since) {
        return fleet.failedStarts(Target.ALL).stream()
                .filter(found ->
                        !found.written().isBefore(since) && expected.isOf(requireNonNull(found.announcement())))
                .findFirst()
                .map(FailedStart::of)
                .map(failed -> new Verdict(
                        name,
                        Verdict.Kind.DOWN,
                        name + " failed to start, and is down. " + failed.cause(),
                        failed.place(),
                        !taken));
    }
}
