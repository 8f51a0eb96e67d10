package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Enables operations without a lifetime. That ends the changes that disabled them, since a change on top of those would
 * last only until the restart. What is disabled in another way, such as by a file, still gets a change.
 */
record Enabler(Fleet fleet, Undoer undoer, Target target, List<Edit> edits) {
    /** A node that is slower than this is judged by what the others and the outbox have. */
    private static final Duration LONGEST_LOOK = Duration.ofSeconds(3);

    private record Seen(List<Change> changes, List<Endpoint> operations) {}

    /**
     * The disables that the edits concern.
     *
     * @param ending those that reach no further than the edits and the target
     * @param wider those that also hold for other operations or other nodes, and so stay
     * @param silent the nodes that did not tell theirs
     */
    private record Disables(Set<String> ending, List<Change> wider, List<String> silent) {}

    /** Whether these edits are for this class. */
    static boolean takes(List<Edit> edits, Term term) {
        return term.lifetime() == Lifetime.RESTART
                && !edits.isEmpty()
                && edits.stream()
                        .allMatch(edit ->
                                edit.kind().equals(ChangeKinds.ENDPOINT) && ChangeKinds.ENABLED.equals(edit.value()));
    }

    /** {@code away} are the changes that wait for nodes which do not answer. */
    WriteReport preview(List<Change> away, Function<List<Edit>, Applier> applier) {
        Disables disables = find(away);
        List<String> notes = notesOn(disables);
        if (!disables.ending().isEmpty()) {
            notes.add("This would end " + ChangeText.count(disables.ending().size(), "disable") + " for good.");
        }
        return withNotes(applier.apply(edits).preview(), notes);
    }

    /** {@code away} are the changes that wait for nodes which do not answer. */
    WriteReport apply(List<Change> away, Function<List<Edit>, Applier> applier) {
        fleet.requireWritable();
        Disables disables = find(away);
        List<String> notes = notesOn(disables);
        if (disables.ending().isEmpty()) {
            return withNotes(applier.apply(edits).apply(), notes);
        }
        WriteReport ended = undoer.end(disables.ending()::contains, disables.ending(), target.timeout());
        String count = ChangeText.count(disables.ending().size(), "disable");
        List<Edit> left =
                disables.wider().isEmpty() ? stillDisabled(applier.apply(edits).preview()) : edits;
        // Where the undo did not get through, the report must say so.
        if (left.isEmpty() || !ended.succeeded()) {
            String what = edits.size() == 1
                    ? edits.get(0).toString()
                    : ChangeText.count(edits.size(), "operation") + " enabled";
            notes.addAll(ended.notes());
            if (!left.isEmpty()) {
                notes.add("Something else still disables " + left.get(0).key() + ". Run this command again.");
            }
            return new WriteReport(
                    WriteReport.Action.APPLY, what + ", by ending " + count, List.of(), ended.results(), notes);
        }
        notes.add("Ended " + count + " for good. What is disabled in another way is enabled only until the restart.");
        notes.addAll(ended.notes());
        return withNotes(applier.apply(left).apply(), notes);
    }

    private Disables find(List<Change> away) {
        Duration look = target.timeout().dividedBy(4);
        Results<Seen> answers =
                fleet.read(target.within(look.compareTo(LONGEST_LOOK) < 0 ? look : LONGEST_LOOK), Enabler::look);
        Collection<Seen> seen = answers.values().values();
        Map<String, Set<String>> routesOfIds = new HashMap<>();
        seen.forEach(node -> node.operations()
                .forEach(operation -> routesOfIds
                        .computeIfAbsent(operation.prefix() + "/" + operation.id(), first -> new HashSet<>())
                        .add(operation.method() + " " + operation.path())));
        Function<String, Set<String>> routes =
                key -> routesOfIds.getOrDefault(key, Set.of(key.substring(key.indexOf('/') + 1)));
        Set<String> keys = edits.stream().map(Edit::key).collect(Collectors.toSet());
        Set<String> enabled = keys.stream()
                .flatMap(key -> routes.apply(key).stream())
                .filter(route -> route.contains(" /"))
                .collect(Collectors.toSet());
        Set<String> partlyEnabled = enabled.stream().map(Enabler::withAnyMethod).collect(Collectors.toSet());
        Predicate<String> isEnabled = route -> enabled.contains(route) || enabled.contains(withAnyMethod(route));

        Map<String, Change> candidates = new LinkedHashMap<>();
        seen.forEach(node -> node.changes().forEach(change -> candidates.put(change.id(), change)));
        away.stream()
                .filter(change -> isDisable(change) && ChangeTargets.liesWithin(change, target))
                .forEach(change -> candidates.putIfAbsent(change.id(), change));
        Disables disables = new Disables(
                new LinkedHashSet<>(),
                new ArrayList<>(),
                answers.troubles().stream().map(NodeResult::node).toList());
        for (Change change : candidates.values()) {
            Set<String> own = routes.apply(change.key());
            boolean whole = keys.contains(change.key()) || own.stream().allMatch(isEnabled);
            if (whole && ChangeTargets.liesWithin(change, target)) {
                disables.ending().add(change.id());
            } else if (whole || own.stream().anyMatch(isEnabled.or(partlyEnabled::contains))) {
                disables.wider().add(change);
            }
        }
        return disables;
    }

    private static Seen look(Node node) {
        List<Change> disables = Changes.activeOn(node).stream()
                .map(ActiveChange::change)
                .filter(Enabler::isDisable)
                .toList();
        return new Seen(
                disables,
                disables.isEmpty()
                        ? List.of()
                        : node.bean(EndpointsMXBean.class).getOperations());
    }

    private static boolean isDisable(Change change) {
        return change.kind().equals(ChangeKinds.ENDPOINT) && ChangeKinds.DISABLED.equals(change.value());
    }

    private static String withAnyMethod(String route) {
        return "ANY" + route.substring(Math.max(0, route.indexOf(' ')));
    }

    private List<Edit> stillDisabled(WriteReport preview) {
        Set<String> keys = preview.results().values().values().stream()
                .flatMap(List::stream)
                .filter(answer -> ChangeKinds.DISABLED.equals(answer.before()))
                .map(ChangeResult::key)
                .collect(Collectors.toSet());
        return edits.stream().filter(edit -> keys.contains(edit.key())).toList();
    }

    private static List<String> notesOn(Disables disables) {
        List<String> notes = disables.wider().stream()
                .filter(Change::durable)
                .map(change -> "The change " + change.id() + " ("
                        + ChangeText.describe(change.kind(), change.key(), change.value())
                        + ", for " + ChangeText.target(change)
                        + ") reaches further than this, so it stays, and is in force again after a restart. 'catbell undo "
                        + change.id() + "' ends it.")
                .collect(Collectors.toCollection(ArrayList::new));
        if (!disables.silent().isEmpty()) {
            notes.add("A disable that only " + String.join(", ", disables.silent())
                    + " knows of has not ended. Look at 'catbell changes' when it answers.");
        }
        return notes;
    }

    private static WriteReport withNotes(WriteReport report, List<String> notes) {
        return new WriteReport(
                report.action(),
                report.subject(),
                report.ids(),
                report.results(),
                Stream.concat(report.notes().stream(), notes.stream()).toList());
    }
}
