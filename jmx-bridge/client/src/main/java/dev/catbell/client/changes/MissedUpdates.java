package dev.catbell.client.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Undo;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What one node has missed.
 *
 * @param expired timed changes that it still has, and whose end another node has seen
 */
record MissedUpdates(
        List<Undo> undos,
        List<Change> changes,
        List<Change> extensions,
        List<Change> expired,
        List<Outbox.UnknownOutcome> unknownOutcomes) {
    boolean isEmpty() {
        return undos.isEmpty()
                && changes.isEmpty()
                && extensions.isEmpty()
                && expired.isEmpty()
                && unknownOutcomes.isEmpty();
    }

    /** Sends all of it, and gives a sentence for each thing that was done. */
    List<String> deliverTo(Node node) {
        List<String> sentences = new ArrayList<>(sendUpdates(node));
        sentences.addAll(endExpired(node));
        sentences.addAll(settle(node));
        return sentences;
    }

    private List<String> sendUpdates(Node node) {
        ChangesMXBean remote = node.bean(ChangesMXBean.class);
        List<ChangeResult> answers = new ArrayList<>();
        undos.stream()
                .collect(Collectors.groupingBy(Undo::author, Collectors.mapping(Undo::id, Collectors.toList())))
                .forEach((author, ids) -> answers.addAll(remote.undoEach(ids, author)));
        if (!changes.isEmpty()) {
            answers.addAll(remote.apply(changes));
        }
        extensions.forEach(change ->
                answers.add(remote.extend(change.id(), change.remainingMillis(), change.revision(), change.author())));
        return describe(node, answers);
    }

    /** An extension and not an undo, so that a later extension which this machine has not heard of still wins. */
    private List<String> endExpired(Node node) {
        ChangesMXBean remote = node.bean(ChangesMXBean.class);
        List<String> sentences = new ArrayList<>();
        for (Change change : expired) {
            if (remote.extend(change.id(), 1, change.revision() + 1, change.author())
                            .outcome()
                    == ChangeResult.Outcome.EXTENDED) {
                sentences.add(node.name() + " caught up on " + change.key()
                        + ": the change has ended on another node, and ends here now.");
            }
        }
        return sentences;
    }

    private static List<String> describe(Node node, List<ChangeResult> answers) {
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
    private List<String> settle(Node node) {
        if (unknownOutcomes.isEmpty()) {
            return List.of();
        }
        ChangesMXBean remote = node.bean(ChangesMXBean.class);
        List<Change> again = unknownOutcomes.stream()
                .filter(unknown -> unknown.startId().equals(node.status().startId()))
                .map(Outbox.UnknownOutcome::change)
                .filter(change -> !change.durable() && !Secrets.MASK.equals(change.value()))
                .toList();
        if (!again.isEmpty()) {
            remote.apply(again);
        }
        Set<String> active =
                remote.getActive().stream().map(found -> found.change().id()).collect(Collectors.toSet());
        return unknownOutcomes.stream()
                .map(unknown -> "Settled on " + node.name() + ": "
                        + ChangeIds.stem(unknown.change().id())
                        + (active.contains(unknown.change().id()) ? " is applied." : " is not active."))
                .distinct()
                .toList();
    }
}
