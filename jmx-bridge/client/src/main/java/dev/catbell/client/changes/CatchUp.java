package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Undo;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.secrets.Secrets;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** One round of giving each node the changes, extensions and undos that it missed. */
final class CatchUp {
    private final Fleet fleet;
    private final Outbox outbox;
    private final Clock clock;

    private final Map<String, Undo> undos = new HashMap<>();
    private final Map<String, Outbox.Held> newest = new LinkedHashMap<>();
    /** Changes whose value no node tells and this machine does not hold. */
    private final Set<String> withheld = new HashSet<>();

    private record Ledger(NodeStatus status, List<ActiveChange> active, List<Undo> undos, long readAt) {}

    private record Debt(List<Undo> undos, List<Change> changes, List<Change> extensions, List<Outbox.Doubt> doubts) {
        boolean isEmpty() {
            return undos.isEmpty() && changes.isEmpty() && extensions.isEmpty() && doubts.isEmpty();
        }
    }

    CatchUp(Fleet fleet, Outbox outbox, Clock clock) {
        this.fleet = fleet;
        this.outbox = outbox;
        this.clock = clock;
    }

    List<String> run(Target everyNode) {
        if (fleet.environment().access() == Environment.Access.READ_ONLY) {
            return List.of();
        }
        Collection<Ledger> ledgers = fleet.read(
                        everyNode,
                        node -> new Ledger(
                                node.status(),
                                Changes.activeOn(node),
                                node.bean(ChangesMXBean.class).getUndos(),
                                clock.millis()))
                .values()
                .values();
        gather(ledgers);
        List<String> told = new ArrayList<>();
        List<Outbox.Doubt> doubts = outbox.doubts();
        Map<String, Debt> debts = new HashMap<>();
        for (Ledger ledger : ledgers) {
            Debt debt = debtOf(ledger, doubts, told);
            if (!debt.isEmpty() && !ledger.status().readOnly()) {
                debts.put(ledger.status().startId(), debt);
            }
        }
        if (!debts.isEmpty()) {
            pay(everyNode, debts, told);
        }
        return told;
    }

    private void gather(Collection<Ledger> ledgers) {
        outbox.undos().forEach(undo -> undos.put(undo.id(), undo));
        ledgers.forEach(ledger -> ledger.undos().forEach(undo -> undos.put(undo.id(), undo)));
        List<Change> owed = outbox.changes();
        List<Undo> learnt =
                owed.stream().flatMap(change -> undoOf(change.id()).stream()).toList();
        if (!learnt.isEmpty()) {
            outbox.undone(learnt);
        }
        owed.forEach(change -> newest.put(change.id(), new Outbox.Held(change, clock.millis())));
        for (Ledger ledger : ledgers) {
            for (ActiveChange active : ledger.active()) {
                Change change = active.change();
                if (change.durable()
                        && change.environment()
                                .equalsIgnoreCase(fleet.environment().name())) {
                    consider(active, ledger.readAt());
                }
            }
        }
        newest.keySet().removeIf(id -> undoOf(id).isPresent());
    }

    private void consider(ActiveChange active, long readAt) {
        Change change = active.change();
        Outbox.Held known = newest.get(change.id());
        if (known == null) {
            newest.put(change.id(), new Outbox.Held(change, readAt));
            if (active.secret()) {
                withheld.add(change.id());
            }
        } else if (change.revision() > known.change().revision()) {
            newest.put(
                    change.id(),
                    new Outbox.Held(known.change().withTimeLeft(change.revision(), change.remainingMillis()), readAt));
        }
    }

    private Optional<Undo> undoOf(String id) {
        return Optional.ofNullable(undos.get(id))
                .or(() -> Optional.ofNullable(undos.get(ChangeIds.stem(id))))
                .map(undo -> new Undo(id, undo.author()));
    }

    private Debt debtOf(Ledger ledger, List<Outbox.Doubt> doubts, List<String> told) {
        NodeStatus node = ledger.status();
        Map<String, Change> has = new HashMap<>();
        ledger.active().forEach(active -> has.put(active.change().id(), active.change()));
        List<Change> missing = new ArrayList<>();
        List<Change> extended = new ArrayList<>();
        long now = clock.millis();
        for (Outbox.Held held : newest.values()) {
            Change wanted = held.asOf(now);
            Change own = has.get(wanted.id());
            if (!held.alive(now) || !wanted.targets(node.name(), node.groups())) {
                continue;
            }
            if (own != null && own.revision() < wanted.revision()) {
                extended.add(wanted);
            } else if (own == null && !withheld.contains(wanted.id())) {
                missing.add(wanted);
            } else if (own == null && !node.relayed()) {
                told.add(node.name() + " lacks the change of " + wanted.key()
                        + ". Its value is a secret that no node gives out; set it again.");
            }
        }
        return new Debt(
                has.keySet().stream().flatMap(id -> undoOf(id).stream()).toList(),
                missing,
                extended,
                doubts.stream()
                        .filter(doubt -> doubt.node().equals(node.name()))
                        .toList());
    }

    private void pay(Target everyNode, Map<String, Debt> debts, List<String> told) {
        Set<Outbox.Doubt> settled = ConcurrentHashMap.newKeySet();
        Results<List<String>> results = fleet.write(everyNode, node -> {
            Debt debt = debts.get(node.status().startId());
            if (debt == null) {
                return List.of();
            }
            List<String> sentences = new ArrayList<>(deliver(node, debt));
            sentences.addAll(settle(node, debt.doubts()));
            settled.addAll(debt.doubts());
            return sentences;
        });
        results.values().values().forEach(told::addAll);
        results.all().stream()
                .filter(result -> result.kind() == NodeResult.Kind.FAILED)
                .forEach(result -> told.add(result.node() + " could not catch up. " + result.problem()));
        if (!settled.isEmpty()) {
            outbox.settled(settled);
        }
    }

    private static List<String> deliver(Node node, Debt debt) {
        ChangesMXBean changes = node.bean(ChangesMXBean.class);
        List<ChangeResult> answers = new ArrayList<>();
        debt.undos().stream()
                .collect(Collectors.groupingBy(Undo::author, Collectors.mapping(Undo::id, Collectors.toList())))
                .forEach((author, ids) -> answers.addAll(changes.undoEach(ids, author)));
        if (!debt.changes().isEmpty()) {
            answers.addAll(changes.apply(debt.changes()));
        }
        debt.extensions()
                .forEach(change -> answers.add(
                        changes.extend(change.id(), change.remainingMillis(), change.revision(), change.author())));
        Map<Boolean, List<ChangeResult>> byFailure = answers.stream()
                .filter(answer -> answer.outcome() != ChangeResult.Outcome.UNCHANGED)
                .collect(Collectors.groupingBy(
                        answer -> answer.outcome() == ChangeResult.Outcome.FAILED, TreeMap::new, Collectors.toList()));
        List<String> sentences = new ArrayList<>();
        byFailure.forEach((failed, some) -> {
            ChangeResult first = some.get(0);
            String what = first.key() + (some.size() > 1 ? " and " + (some.size() - 1) + " more" : "");
            sentences.add(node.name()
                    + (failed
                            ? " could not catch up on " + what + ". " + String.join(" ", first.notes())
                            : " caught up on " + what
                                    + (some.size() > 1 ? "." : ": " + ChangeText.outcome(first) + ".")));
        });
        return sentences;
    }

    /**
     * A request may still wait in a thawed node's socket, so looking is not enough. Sending the same id again is safe,
     * and leaves no doubt. Timed and kept changes have been sent again already.
     */
    private static List<String> settle(Node node, List<Outbox.Doubt> doubts) {
        if (doubts.isEmpty()) {
            return List.of();
        }
        ChangesMXBean changes = node.bean(ChangesMXBean.class);
        List<Change> again = doubts.stream()
                .filter(doubt -> doubt.startId().equals(node.status().startId()))
                .map(Outbox.Doubt::change)
                .filter(change -> !change.durable() && !Secrets.MASK.equals(change.value()))
                .toList();
        if (!again.isEmpty()) {
            changes.apply(again);
        }
        Set<String> active =
                changes.getActive().stream().map(found -> found.change().id()).collect(Collectors.toSet());
        return doubts.stream()
                .map(doubt -> "Settled on " + node.name() + ": "
                        + ChangeIds.stem(doubt.change().id())
                        + (active.contains(doubt.change().id()) ? " is applied." : " is not active."))
                .distinct()
                .toList();
    }
}
