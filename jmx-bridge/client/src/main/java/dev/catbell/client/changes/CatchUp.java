package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** One round of giving each node the changes, extensions and undos that it missed. */
final class CatchUp {
    private final Fleet fleet;
    private final Outbox outbox;
    private final Clock clock;

    private final Map<String, Undo> undos = new HashMap<>();
    private final Map<String, Outbox.PendingChange> newest = new LinkedHashMap<>();
    /** Changes whose value no node tells and this machine does not hold. */
    private final Set<String> withheld = new HashSet<>();

    /** Timed changes whose newest known revision has run out on some node. */
    private final Set<String> expired = new HashSet<>();

    private record NodeChanges(NodeStatus status, List<ActiveChange> active, List<Undo> undos, long readAt) {}

    CatchUp(Fleet fleet, Outbox outbox, Clock clock) {
        this.fleet = fleet;
        this.outbox = outbox;
        this.clock = clock;
    }

    List<String> run(Target everyNode) {
        if (fleet.environment().access() == Environment.Access.READ_ONLY) {
            return List.of();
        }
        Collection<NodeChanges> readings = fleet.read(
                        everyNode,
                        node -> new NodeChanges(
                                node.status(),
                                Changes.activeOn(node),
                                node.bean(ChangesMXBean.class).getUndos(),
                                clock.millis()))
                .values()
                .values();
        gather(readings);
        findExpired(everyNode, readings);
        List<String> messages = new ArrayList<>();
        List<Outbox.UnknownOutcome> unknownOutcomes = outbox.unknownOutcomes();
        Map<String, MissedUpdates> missedByStartId = new HashMap<>();
        for (NodeChanges reading : readings) {
            MissedUpdates missed = missedBy(reading, unknownOutcomes, messages);
            if (!missed.isEmpty() && !reading.status().readOnly()) {
                missedByStartId.put(reading.status().startId(), missed);
            }
        }
        if (!missedByStartId.isEmpty()) {
            deliverAll(everyNode, missedByStartId, messages);
        }
        return messages;
    }

    private void gather(Collection<NodeChanges> readings) {
        outbox.undos().forEach(undo -> undos.put(undo.id(), undo));
        readings.forEach(reading -> reading.undos().forEach(undo -> undos.put(undo.id(), undo)));
        List<Change> owed = outbox.changes();
        List<Undo> undoneElsewhere = outbox.unfinishedIds().stream()
                .flatMap(id -> undoOf(id).stream())
                .toList();
        if (!undoneElsewhere.isEmpty()) {
            outbox.recordUndos(undoneElsewhere);
        }
        owed.forEach(change -> newest.put(change.id(), new Outbox.PendingChange(change, clock.millis())));
        for (NodeChanges reading : readings) {
            for (ActiveChange active : reading.active()) {
                Change change = active.change();
                if (change.durable()
                        && change.environment()
                                .equalsIgnoreCase(fleet.environment().name())) {
                    consider(active, reading.readAt());
                }
            }
        }
        newest.keySet().removeIf(id -> undoOf(id).isPresent());
    }

    private void consider(ActiveChange active, long readAt) {
        Change change = active.change();
        // An older listener masks every value of a kind that it does not know. Another node may tell it.
        if (!active.secret() && withheld.remove(change.id())) {
            newest.computeIfPresent(
                    change.id(),
                    (id, masked) ->
                            new Outbox.PendingChange(masked.change().withValue(change.value()), masked.since()));
        }
        Outbox.PendingChange known = newest.get(change.id());
        if (known == null) {
            newest.put(change.id(), new Outbox.PendingChange(change, readAt));
            if (active.secret()) {
                withheld.add(change.id());
            }
        } else if (change.revision() > known.change().revision()) {
            newest.put(
                    change.id(),
                    new Outbox.PendingChange(
                            known.change().withTimeLeft(change.revision(), change.remainingMillis()), readAt));
        }
    }

    /**
     * A node lists its undos, but not what has expired. So one that lacks a timed change may have missed it, or may
     * have seen it shortened and ended. A preview tells which, and needs no secret value for that.
     */
    private void findExpired(Target everyNode, Collection<NodeChanges> readings) {
        long now = clock.millis();
        List<Change> timed = newest.values().stream()
                .filter(pending -> pending.change().lifetime() == Lifetime.TIMED && pending.alive(now))
                .map(pending -> pending.asOf(now))
                .toList();
        Map<String, List<Change>> lackedByStartId = new HashMap<>();
        for (NodeChanges reading : readings) {
            NodeStatus node = reading.status();
            Set<String> has = idsOf(reading.active());
            List<Change> lacked = timed.stream()
                    .filter(change -> change.targets(node) && !has.contains(change.id()))
                    .toList();
            if (!lacked.isEmpty()) {
                lackedByStartId.put(node.startId(), lacked);
            }
        }
        if (lackedByStartId.isEmpty()) {
            return;
        }
        fleet.read(
                        everyNode,
                        node -> expiredOn(
                                node, lackedByStartId.getOrDefault(node.status().startId(), List.of())))
                .values()
                .values()
                .forEach(expired::addAll);
        List<Change> noLongerOwed = outbox.changes().stream()
                .filter(change -> expired.contains(change.id()))
                .map(change -> change.withTimeLeft(change.revision(), 0))
                .toList();
        if (!noLongerOwed.isEmpty()) {
            outbox.recordChanges(noLongerOwed, outbox::isSecret);
        }
    }

    private static List<String> expiredOn(Node node, List<Change> lacked) {
        if (lacked.isEmpty()) {
            return List.of();
        }
        ChangesMXBean remote = node.bean(ChangesMXBean.class);
        List<ChangeResult> answers = remote.preview(lacked);
        // "Unchanged" is also the answer if someone else has delivered the change meanwhile.
        Set<String> has = idsOf(remote.getActive());
        return answers.stream()
                .filter(answer -> answer.outcome() == ChangeResult.Outcome.UNCHANGED && !has.contains(answer.id()))
                .map(ChangeResult::id)
                .toList();
    }

    private static Set<String> idsOf(List<ActiveChange> active) {
        return active.stream().map(found -> found.change().id()).collect(Collectors.toSet());
    }

    private Optional<Undo> undoOf(String id) {
        return Optional.ofNullable(undos.get(id))
                .or(() -> Optional.ofNullable(undos.get(ChangeIds.stem(id))))
                .map(undo -> new Undo(id, undo.author()));
    }

    private MissedUpdates missedBy(
            NodeChanges reading, List<Outbox.UnknownOutcome> unknownOutcomes, List<String> messages) {
        NodeStatus node = reading.status();
        Map<String, Change> has = new HashMap<>();
        reading.active().forEach(active -> has.put(active.change().id(), active.change()));
        List<Change> missing = new ArrayList<>();
        List<Change> extended = new ArrayList<>();
        List<Change> overdue = new ArrayList<>();
        long now = clock.millis();
        for (Outbox.PendingChange pending : newest.values()) {
            Change wanted = pending.asOf(now);
            Change own = has.get(wanted.id());
            if (!pending.alive(now) || !wanted.targets(node)) {
                continue;
            }
            if (expired.contains(wanted.id())) {
                if (own != null) {
                    overdue.add(wanted);
                }
            } else if (own != null && own.revision() < wanted.revision()) {
                extended.add(wanted);
            } else if (own == null && !withheld.contains(wanted.id())) {
                missing.add(wanted);
            } else if (own == null && !node.relayed()) {
                messages.add(node.name() + " lacks the change of " + wanted.key()
                        + ". Its value is a secret that no node gives out; set it again.");
            }
        }
        return new MissedUpdates(
                has.keySet().stream().flatMap(id -> undoOf(id).stream()).toList(),
                missing,
                extended,
                overdue,
                unknownOutcomes.stream()
                        .filter(unknown -> unknown.node().equals(node.name())
                                || unknown.node().equals(node.qualifiedName()))
                        .toList());
    }

    private void deliverAll(Target everyNode, Map<String, MissedUpdates> missedByStartId, List<String> messages) {
        Set<Outbox.UnknownOutcome> settled = ConcurrentHashMap.newKeySet();
        Results<List<String>> results = fleet.write(everyNode, node -> {
            MissedUpdates missed = missedByStartId.get(node.status().startId());
            if (missed == null) {
                return List.of();
            }
            List<String> sentences = missed.deliverTo(node);
            settled.addAll(missed.unknownOutcomes());
            return sentences;
        });
        results.values().values().forEach(messages::addAll);
        results.all().stream()
                .filter(result -> result.kind() == NodeResult.Kind.FAILED)
                .forEach(result -> messages.add(result.node() + " could not catch up. " + result.problem()));
        if (!settled.isEmpty()) {
            outbox.forgetUnknownOutcomes(settled);
        }
    }
}
