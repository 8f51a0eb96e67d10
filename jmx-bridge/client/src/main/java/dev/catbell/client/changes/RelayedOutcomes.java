package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.changes.internal.JournalEvent;
import dev.catbell.client.nodes.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The relay can carry a change to a node before this client's own call gets there, and the node then answers that it had
 * nothing to do. What it did is taken from its journal, so that the report is the same whichever way won.
 */
final class RelayedOutcomes {
    private static final List<String> NOTE = List.of("It arrived over the relay.");

    private RelayedOutcomes() {}

    /** The answers to new changes, with each "unchanged" replaced by how that change stands on the node. */
    static List<ChangeResult> applied(Node node, List<ChangeResult> answers) {
        if (!node.status().relayed()
                || answers.stream().noneMatch(answer -> answer.outcome() == ChangeResult.Outcome.UNCHANGED)) {
            return answers;
        }
        ChangesMXBean changes = node.bean(ChangesMXBean.class);
        Map<String, ActiveChange> active = new HashMap<>();
        changes.getActive().forEach(found -> active.put(found.change().id(), found));
        Map<String, JournalEntry> entries = new HashMap<>();
        changes.getHistory().stream()
                .filter(entry -> JournalEvent.of(entry) == JournalEvent.APPLIED)
                .forEach(entry -> entries.put(entry.id(), entry));
        return answers.stream()
                .map(answer -> {
                    ActiveChange standing = active.get(answer.id());
                    JournalEntry entry = entries.get(answer.id());
                    boolean overtaken = answer.outcome() == ChangeResult.Outcome.UNCHANGED;
                    return overtaken && standing != null && entry != null
                            ? result(
                                    entry,
                                    outcomeOf(standing),
                                    standing.detail().isEmpty() ? NOTE : List.of(standing.detail()),
                                    standing.secret())
                            : answer;
                })
                .toList();
    }

    /** The answers to an undo, with those of the wanted changes that the node has undone since it gave its status. */
    static List<ChangeResult> undone(Node node, List<ChangeResult> answers, Predicate<String> wanted) {
        NodeStatus before = node.status();
        Map<String, ChangeResult> byId = new LinkedHashMap<>();
        answers.stream()
                .filter(answer -> answer.outcome() != ChangeResult.Outcome.UNCHANGED)
                .forEach(answer -> byId.put(answer.id(), answer));
        if (!before.relayed() || byId.size() >= before.activeChanges()) {
            return answers;
        }
        node.bean(ChangesMXBean.class).getHistory().stream()
                .filter(entry -> entry.sequence() > before.journalSequence()
                        && JournalEvent.of(entry) == JournalEvent.UNDONE
                        && wanted.test(entry.id()))
                .forEach(
                        entry -> byId.putIfAbsent(entry.id(), result(entry, ChangeResult.Outcome.UNDONE, NOTE, false)));
        return List.copyOf(byId.values());
    }

    private static ChangeResult.Outcome outcomeOf(ActiveChange active) {
        return switch (active.standing()) {
            case IN_FORCE -> ChangeResult.Outcome.APPLIED;
            case SHADOWED -> ChangeResult.Outcome.SHADOWED;
            case WAITING -> ChangeResult.Outcome.WAITING;
            // A value that the application does not use has been set all the same.
            case LOST -> ChangeUse.of(active).isPresent() ? ChangeResult.Outcome.APPLIED : ChangeResult.Outcome.FAILED;
        };
    }

    private static ChangeResult result(
            JournalEntry entry, ChangeResult.Outcome outcome, List<String> notes, boolean secret) {
        return new ChangeResult(
                entry.id(),
                entry.kind(),
                entry.key(),
                outcome,
                entry.before(),
                entry.after(),
                List.of(),
                notes,
                secret);
    }
}
