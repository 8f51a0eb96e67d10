package dev.catbell.client.changes;

import static dev.catbell.client.changes.SimulatedUser.TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.SimulatedClock;
import dev.catbell.client.nodes.SimulatedNode;
import dev.catbell.client.nodes.SimulatedNode.Fault;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Two users with different clocks work on three nodes over a bad network. Then it heals, and all must agree. */
final class Simulation implements AutoCloseable {
    private static final int ACTIONS = 30;
    private static final List<Fault> FAULTS = List.of(Fault.values());
    private static final String SECRET = "m4rk3r";
    private static final List<Term> TERMS = List.of(Term.KEPT, Term.UNTIL_RESTART, Term.of(Duration.ofHours(1)));

    private final Random random;
    private final SimulatedClock clock = new SimulatedClock(1_000_000);
    private final List<SimulatedNode> nodes = List.of(
            new SimulatedNode("shop-1", clock, "storefront"),
            new SimulatedNode("shop-2", clock, "storefront"),
            new SimulatedNode("admin", clock));
    private final SimulatedUser commandLine;
    private final SimulatedUser window;
    private final List<Write> writes = new ArrayList<>();
    private final Set<String> undone = new HashSet<>();
    private final Set<String> extended = new HashSet<>();

    private record Write(
            String id, SimulatedUser user, Target target, Edit edit, Term term, long time, WriteReport report) {
        boolean targets(SimulatedNode node) {
            return target.includes(node.name, node.groups);
        }
    }

    Simulation(long seed, Path homes) {
        random = new Random(seed);
        commandLine = new SimulatedUser(homes.resolve("command-line"), clock, nodes);
        window = new SimulatedUser(homes.resolve("window"), Clock.offset(clock, Duration.ofDays(1)), nodes);
    }

    void run() throws IOException {
        nodes.forEach(this::disturb);
        for (int i = 0; i < ACTIONS; i++) {
            commandLine.restartApp(Environment.Access.OPEN);
            act(random.nextBoolean() ? commandLine : window, pick(nodes));
            assertThat(window.outboxText()).doesNotContain(SECRET);
        }
        nodes.forEach(SimulatedNode::comeBack);
        nodes.forEach(SimulatedNode::receiveDelayedCalls);
        // What one user knows reaches the other through the nodes, so it can take a second round.
        for (int round = 0; round < 2; round++) {
            for (SimulatedUser user : List.of(window, commandLine)) {
                user.catchUp();
                clock.advance(Duration.ofMillis(1));
            }
        }
        assertThat(window.catchUp()).as("what is left to do").isEmpty();
        assertThat(commandLine.catchUp()).as("what is left to do").isEmpty();
        writes.forEach(this::check);
        nodes.forEach(this::checkOrder);
    }

    @Override
    public void close() {
        commandLine.close();
        window.close();
    }

    private void act(SimulatedUser user, SimulatedNode node) {
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> write(user);
            case 3 -> undo(user);
            case 4 -> extend(user);
            case 5, 6 -> user.catchUp();
            case 7 -> node.goDown();
            case 8 -> disturb(node);
            case 9 -> node.receiveDelayedCalls();
            case 10 -> node.restart();
            default -> clock.advance(Duration.ofMinutes(random.nextInt(25)));
        }
    }

    /** Each node has its own sequence of faults, so that the order in which threads run decides nothing. */
    private void disturb(SimulatedNode node) {
        Random faults = new Random(random.nextLong());
        node.network = method -> faults.nextInt(3) > 0 ? Fault.NONE : FAULTS.get(faults.nextInt(FAULTS.size()));
    }

    private void write(SimulatedUser user) {
        // Only an app that stays open can pass a secret on.
        Edit edit = user.equals(window) && random.nextInt(4) == 0
                ? Edit.config("db.password", SECRET + writes.size())
                : Edit.config("shop.mode", "v" + writes.size());
        Target target = (random.nextBoolean() ? Target.ALL : Target.groups("storefront")).within(TIMEOUT);
        Term term = pick(TERMS);
        WriteReport report = user.changes().apply(target, List.of(edit), term);
        report.ids().forEach(id -> writes.add(new Write(id, user, target, edit, term, clock.millis(), report)));
    }

    private void undo(SimulatedUser user) {
        withWrite(write -> true, write -> {
            // It holds even where no node and no outbox of this user knows the change yet.
            undone.add(write.id());
            user.changes().undo(List.of(write.id()), TIMEOUT);
        });
    }

    private void extend(SimulatedUser user) {
        // The window forgets a secret at the end that it knows of, so only the window itself extends one.
        withWrite(
                write -> write.term().lifetime() == Lifetime.TIMED
                        && (user.equals(window) || !write.edit().holdsSecret()),
                write -> {
                    extended.add(write.id());
                    user.changes().extend(write.id(), Duration.ofMinutes(pick(List.of(1, 30, 180))), TIMEOUT);
                });
    }

    private void withWrite(Predicate<Write> wanted, Consumer<Write> action) {
        List<Write> candidates = writes.stream().filter(wanted).toList();
        if (!candidates.isEmpty()) {
            try {
                action.accept(pick(candidates));
            } catch (CatbellException refusal) {
                assertThat(refusal).hasMessageContaining("No active change");
            }
        }
    }

    private void check(Write write) {
        List<SimulatedNode> meant = nodes.stream().filter(write::targets).toList();
        List<SimulatedNode> holders =
                nodes.stream().filter(node -> !copiesOf(write, node).isEmpty()).toList();
        List<Change> copies =
                nodes.stream().flatMap(node -> copiesOf(write, node).stream()).toList();
        assertThat(copies)
                .map(Change::value)
                .as("%s", write)
                .isSubsetOf(write.edit().value());
        if (undone.contains(write.id())) {
            assertThat(holders).as("the undone %s", write).isEmpty();
        } else if (write.term().lifetime() == Lifetime.RESTART) {
            assertThat(holders)
                    .map(node -> node.name)
                    .as("%s", write)
                    .isSubsetOf(write.report().results().all().stream()
                            .filter(result -> result.kind() == NodeResult.Kind.ANSWERED
                                    || result.kind() == NodeResult.Kind.UNKNOWN)
                            .map(NodeResult::node)
                            .toList());
        } else if (mustBeActive(write) || !holders.isEmpty()) {
            assertThat(holders).as("%s", write).isEqualTo(meant);
            assertThat(copies.stream().map(Change::revision).distinct())
                    .as("%s", write)
                    .hasSize(1);
        }
    }

    private boolean mustBeActive(Write write) {
        return write.term().lifetime() == Lifetime.KEPT
                || (!extended.contains(write.id())
                        && clock.millis()
                                < write.time() + write.term().duration().toMillis());
    }

    private void checkOrder(SimulatedNode node) {
        for (SimulatedUser user : List.of(commandLine, window)) {
            List<String> asMade = writes.stream()
                    .filter(write -> write.user().equals(user) && write.term().lifetime() == Lifetime.KEPT)
                    .filter(write -> !copiesOf(write, node).isEmpty())
                    .map(Write::id)
                    .toList();
            assertThat(node.ledger.changes().stream()
                            .filter(change -> asMade.contains(change.id()))
                            .map(Change::stamp))
                    .doesNotHaveDuplicates();
            assertThat(node.ledger.changes().stream().map(Change::id).filter(asMade::contains))
                    .as("the order of one user's changes on %s", node)
                    .containsExactlyElementsOf(asMade);
        }
    }

    private static List<Change> copiesOf(Write write, SimulatedNode node) {
        return node.ledger.changes().stream()
                .filter(change -> change.id().equals(write.id()))
                .toList();
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
