package dev.catbell.client.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.config.RestartKeys;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends new changes to the nodes, and notes what is still owed afterwards. */
final class Applier {
    private final Fleet fleet;
    private final Outbox outbox;
    private final Target target;
    private final List<Edit> edits;
    private final Term term;
    private final Supplier<List<Change>> create;
    private final Map<String, String> startsReached = new ConcurrentHashMap<>();
    private @Nullable List<Change> created;

    Applier(Fleet fleet, Outbox outbox, String author, Clock clock, Target target, List<Edit> edits, Term term) {
        if (edits.isEmpty()) {
            throw new CatbellException("There is nothing to change.");
        }
        this.fleet = fleet;
        this.outbox = outbox;
        this.target = target;
        this.edits = edits;
        this.term = term;
        this.create = () -> create(author, clock.millis());
    }

    WriteReport preview() {
        Results<List<ChangeResult>> results =
                fleet.read(target, node -> node.bean(ChangesMXBean.class).preview(changesFor(node)));
        return new WriteReport(WriteReport.Action.PREVIEW, subject(results), List.of(), results, notesOn(results));
    }

    WriteReport apply() {
        Results<List<ChangeResult>> results = fleet.write(target, node -> {
            startsReached.put(node.name(), node.status().startId());
            return RelayedOutcomes.applied(node, node.bean(ChangesMXBean.class).apply(changesFor(node))).stream()
                    .map(ChangeUse::completed)
                    .toList();
        });
        List<String> notes = notesOn(results);
        boolean owed = recordInOutbox(results, notes);
        boolean taken = answers(results).anyMatch(answer -> answer.outcome() != ChangeResult.Outcome.FAILED);
        List<String> ids =
                taken || owed ? List.of(ChangeIds.stem(changes().get(0).id())) : List.of();
        return new WriteReport(WriteReport.Action.APPLY, subject(results), ids, results, notes);
    }

    /** Made as late as possible, so that the stamp is above all that the nodes have just told of. */
    private synchronized List<Change> changes() {
        if (created == null) {
            created = create.get();
        }
        return created;
    }

    private List<Change> changesFor(Node node) {
        if (!changes().get(0).targets(node.status())) {
            throw new CatbellException("This node answered too late for its name to be matched in any letter case."
                    + " Run the command again with the exact name: " + node.name());
        }
        return changes();
    }

    private List<Change> create(String author, long now) {
        long stamp = Math.max(now, Math.max(fleet.highestStamp(), highestStampInOutbox()) + 1);
        List<String> known = fleet.lastSeen().stream().map(NodeView::name).toList();
        List<String> names = target.names().stream()
                .flatMap(name -> Stream.concat(Stream.of(name), known.stream().filter(name::equalsIgnoreCase)))
                .distinct()
                .toList();
        List<String> ids = ChangeIds.fresh(edits.size());
        List<Change> changes = new ArrayList<>();
        for (Edit edit : edits) {
            int place = changes.size();
            changes.add(new Change(
                    ids.get(place),
                    edit.kind(),
                    edit.key(),
                    edit.value(),
                    target.groups(),
                    names,
                    fleet.environment().name(),
                    author,
                    now,
                    stamp + place,
                    term.lifetime(),
                    0,
                    term.duration().toMillis()));
        }
        return changes;
    }

    /** A change until restart does not open the outbox, because that would double the time of a command. */
    private long highestStampInOutbox() {
        try {
            return term.lifetime() == Lifetime.RESTART ? 0 : outbox.highestStamp();
        } catch (CatbellException reportedWhenTheChangeIsRecorded) {
            return 0;
        }
    }

    private boolean recordInOutbox(Results<List<ChangeResult>> results, List<String> notes) {
        List<String> unknown = nodesThat(results, NodeResult.Kind.UNKNOWN);
        List<String> unreachable = nodesThat(results, NodeResult.Kind.UNREACHABLE);
        boolean durable = term.lifetime() != Lifetime.RESTART;
        if (!durable && unknown.isEmpty()) {
            return false;
        }
        Predicate<Change> secret = secretIn(results);
        Set<String> taken = idsOf(results, answer -> answer.outcome() != ChangeResult.Outcome.FAILED);
        boolean nobodyJudged = results.values().isEmpty() && !(unknown.isEmpty() && unreachable.isEmpty());
        List<Change> valid = changes().stream()
                .filter(change -> nobodyJudged || taken.contains(change.id()))
                .toList();
        if (valid.isEmpty() && unknown.isEmpty()) {
            return false;
        }
        try {
            if (durable && !valid.isEmpty()) {
                notes.addAll(outbox.repair());
                outbox.recordChanges(valid, secret);
                List<Change> masked = valid.stream()
                        .filter(change -> secret.test(change) && (taken.contains(change.id()) || !unknown.isEmpty()))
                        .map(change -> change.withValue(Secrets.MASK))
                        .toList();
                if (!masked.isEmpty()) {
                    outbox.recordChanges(masked, change -> false);
                }
            }
            if (!unknown.isEmpty()) {
                notes.addAll(outbox.repair());
                // A silent node may have taken what the others refused. Masked, that is looked for but not sent again.
                Predicate<Change> masked = secret.or(change -> !valid.contains(change));
                outbox.recordUnknownOutcomes(unknown.stream()
                        .flatMap(node -> changes().stream()
                                .map(change -> new Outbox.UnknownOutcome(
                                        node,
                                        startsReached.getOrDefault(node, ""),
                                        masked.test(change) ? change.withValue(Secrets.MASK) : change)))
                        .toList());
                notes.add("The outcome on " + String.join(", ", unknown)
                        + " will be settled when Catbell next reaches it.");
            }
            if (durable && !valid.isEmpty() && !unreachable.isEmpty()) {
                notes.add(
                        valid.stream().anyMatch(secret)
                                ? "A secret is not stored on this machine. Unless the window stays open or a relay passes it on, set it again on "
                                        + String.join(", ", unreachable) + "."
                                : String.join(", ", unreachable) + " will catch up when Catbell next reaches it.");
            }
        } catch (CatbellException e) {
            notes.add("Nodes that missed this can get it only from other nodes. " + e.getMessage());
        }
        return true;
    }

    /** A node may know more secrets than the general rules do. */
    private static Predicate<Change> secretIn(Results<List<ChangeResult>> results) {
        Set<String> masked = idsOf(results, ChangeResult::secret);
        return change -> (masked.contains(change.id()) && nodesKnowMoreSecrets(change.kind()))
                || new Edit(change.kind(), change.key(), change.value()).holdsSecret();
    }

    /** An older node calls every level for single requests and every recording a secret, because it does not know that kind. */
    private static boolean nodesKnowMoreSecrets(String kind) {
        return !ChangeText.hasCondition(kind);
    }

    private List<String> notesOn(Results<List<ChangeResult>> results) {
        List<String> notes = new ArrayList<>();
        if (!results.matched()) {
            notes.add(fleet.explainNoMatch(target));
        }
        edits.stream()
                .filter(edit -> edit.kind().equals(ChangeKinds.CONFIG) && RestartKeys.needsRestart(edit.key()))
                .forEach(
                        edit -> notes.add(
                                edit.key()
                                        + ": SAP Commerce reads this only at start-up. There, put it into local.properties and restart."));
        return notes;
    }

    private String subject(Results<List<ChangeResult>> results) {
        Edit first = edits.get(0);
        boolean maskedByNodeAlone = answers(results).anyMatch(ChangeResult::secret)
                && nodesKnowMoreSecrets(first.kind())
                && !first.holdsSecret();
        String what =
                maskedByNodeAlone ? ChangeText.describe(first.kind(), first.key(), Secrets.MASK) : first.toString();
        return (edits.size() == 1 ? what : ChangeText.count(edits.size(), "change")) + ", " + term;
    }

    private static Set<String> idsOf(Results<List<ChangeResult>> results, Predicate<ChangeResult> test) {
        return answers(results).filter(test).map(ChangeResult::id).collect(Collectors.toSet());
    }

    private static Stream<ChangeResult> answers(Results<List<ChangeResult>> results) {
        return results.values().values().stream().flatMap(List::stream);
    }

    private static List<String> nodesThat(Results<?> results, NodeResult.Kind kind) {
        return results.all().stream()
                .filter(result -> result.kind() == kind)
                .map(NodeResult::node)
                .toList();
    }
}
