package dev.catbell.client.changes;

import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Undo;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ends changes wherever they are: on the nodes that run, in the journals of stopped ones, and in the outbox. */
record Undoer(Fleet fleet, Outbox outbox, StoppedNodes stopped, String author) {
    /** As many ids as a node takes in one call. */
    private static final int BATCH = 10_000;

    /**
     * Ends the changes whose ids pass a test.
     *
     * @param named the ids that the user gave; empty for "all"
     */
    WriteReport end(Predicate<String> wanted, Set<String> named, Duration timeout) {
        fleet.requireWritable();
        List<String> notes = new ArrayList<>();
        OutboxUse use = new OutboxUse(outbox, notes);
        Set<String> ids = new LinkedHashSet<>();
        use.read(outbox::unfinishedIds, List.<String>of()).stream()
                .filter(wanted)
                .forEach(ids::add);
        Results<List<ChangeResult>> running = fleet.write(Target.ALL.within(timeout), node -> undoOn(node, wanted));
        StoppedNodes.Undone inJournals = stopped.undo(wanted, author);
        Results<List<ChangeResult>> results =
                new Results<>(Stream.concat(running.all().stream(), inJournals.results().stream())
                        .toList());
        List<ChangeResult> undone = results.all().stream()
                .flatMap(result -> Stream.ofNullable(result.value()))
                .flatMap(List::stream)
                .filter(answer -> answer.outcome() == ChangeResult.Outcome.UNDONE)
                .toList();
        undone.forEach(answer -> ids.add(answer.id()));
        ids.addAll(inJournals.ids());
        if (ids.isEmpty() && !named.isEmpty() && results.troubles().isEmpty()) {
            // A node that this machine knows nothing of may have it.
            boolean noted = record(use, List.copyOf(named), timeout);
            throw noSuchChange(
                    named,
                    noted ? " If a node that is away has it, it ends when Catbell reaches that node." : "",
                    notes);
        }
        boolean refusedEverywhere =
                undone.isEmpty() && results.all().stream().anyMatch(result -> result.kind() == NodeResult.Kind.FAILED);
        if (!refusedEverywhere && !(ids.isEmpty() && named.isEmpty())) {
            boolean recorded = record(
                    use, Stream.concat(ids.stream(), named.stream()).distinct().toList(), timeout);
            if (recorded && !results.complete()) {
                notes.add("Nodes that missed the undo will catch up when Catbell next reaches them.");
            }
        }
        if (named.isEmpty() && !results.troubles().isEmpty()) {
            notes.add(
                    "A node that gave no answer may have further changes. Look at 'catbell changes' when it is back.");
        }
        if (!results.matched()) {
            notes.add(fleet.explainNoMatch(Target.ALL));
        }
        String subject = ids.size() == 1 && !undone.isEmpty()
                ? "the change of " + undone.get(0).key()
                : ChangeText.count(Math.max(ids.size(), named.size()), "change");
        return new WriteReport(WriteReport.Action.UNDO, subject, List.of(), concerned(results), notes);
    }

    /** Leaves out the nodes that had none of the changes, unless that is all of them. */
    static Results<List<ChangeResult>> concerned(Results<List<ChangeResult>> results) {
        List<NodeResult<List<ChangeResult>>> kept = results.all().stream()
                .filter(result -> result.value() == null || !result.value().isEmpty())
                .toList();
        return kept.isEmpty() ? results : new Results<>(kept);
    }

    static CatbellException noSuchChange(Set<String> ids, String more, List<String> notes) {
        return new CatbellException("No active change has the id " + String.join(" or ", ids)
                + ". It may have ended; see 'catbell changes'." + more
                + notes.stream().map(note -> " " + note).collect(Collectors.joining()));
    }

    private List<ChangeResult> undoOn(Node node, Predicate<String> wanted) {
        List<String> ids = Changes.activeOn(node).stream()
                .map(found -> found.change().id())
                .filter(wanted)
                .toList();
        return RelayedOutcomes.undone(node, undoEach(node, ids), wanted);
    }

    private List<ChangeResult> undoEach(Node node, List<String> ids) {
        List<ChangeResult> answers = new ArrayList<>();
        for (int from = 0; from < ids.size(); from += BATCH) {
            answers.addAll(node.bean(ChangesMXBean.class)
                    .undoEach(List.copyOf(ids.subList(from, Math.min(ids.size(), from + BATCH))), author));
        }
        return answers;
    }

    /** Tells whether the outbox has the undos. A member of the relay passes them on too, to a node that is cut off. */
    private boolean record(OutboxUse use, List<String> ids, Duration timeout) {
        boolean recorded = use.write(() ->
                outbox.recordUndos(ids.stream().map(id -> new Undo(id, author)).toList()));
        fleet.lastSeen().stream()
                .filter(view -> view.status() != null
                        && view.status().relayed()
                        && !view.status().readOnly())
                .findFirst()
                .ifPresent(member ->
                        fleet.write(Target.nodes(member.name()).within(timeout), node -> undoEach(node, ids)));
        return recorded;
    }
}
