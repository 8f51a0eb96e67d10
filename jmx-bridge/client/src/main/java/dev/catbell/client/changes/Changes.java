package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Durations;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes, ends and lists the changes of one environment. Every method blocks, up to the deadline that it is given. */
public final class Changes {
    private final Fleet fleet;
    private final Outbox outbox;
    private final String author;
    private final Clock clock;

    public Changes(Fleet fleet, CatbellHome home, String author, Clock clock) {
        this.fleet = fleet;
        this.outbox = new Outbox(home, fleet.environment(), clock);
        this.author = author;
        this.clock = clock;
    }

    /** Applies edits on the targeted nodes as one batch. */
    public WriteReport apply(Target target, List<Edit> edits, Term term) {
        return new Applier(fleet, outbox, author, clock, target, edits, term).apply();
    }

    /** Tells what {@link #apply} would do. */
    public WriteReport preview(Target target, List<Edit> edits, Term term) {
        return new Applier(fleet, outbox, author, clock, target, edits, term).preview();
    }

    /**
     * Ends changes on every node that has them. Nodes that miss it catch up later.
     *
     * @param ids of changes, or of whole batches
     * @throws CatbellException if every node answers and none has such a change
     */
    public WriteReport undo(Collection<String> ids, Duration timeout) {
        Set<String> wanted = Set.copyOf(ids);
        return end(id -> ChangeIds.namedBy(wanted, id), wanted, timeout);
    }

    /** Ends every change that is active on a targeted node. A change always ends on all nodes that have it. */
    public WriteReport undoAll(Target target) {
        if (target.equals(target.everyNode())) {
            return end(id -> true, Set.of(), target.timeout());
        }
        Results<List<ActiveChange>> active = fleet.read(target, Changes::activeOn);
        Set<String> ids = active.values().values().stream()
                .flatMap(List::stream)
                .map(found -> found.change().id())
                .collect(Collectors.toSet());
        if (!active.matched()) {
            throw new CatbellException(fleet.explainNoMatch(target));
        }
        return end(ids::contains, Set.of(), target.timeout());
    }

    /**
     * Lets a timed change, or a batch of them, end after {@code timeLeft} from now.
     *
     * @throws CatbellException if every node answers and none has such a change
     */
    public WriteReport extend(String id, Duration timeLeft, Duration timeout) {
        Set<String> wanted = Set.of(id);
        AtomicLong revision = new AtomicLong();
        List<String> notes = new ArrayList<>();
        long earliest =
                Math.max(clock.millis(), tryOutbox(outbox::highestStamp, notes).orElse(0L) + 1);
        LongSupplier sharedRevision =
                () -> revision.updateAndGet(made -> made != 0 ? made : Math.max(earliest, fleet.highestStamp() + 1));
        Results<List<ChangeResult>> results = fleet.write(
                Target.ALL.within(timeout),
                node -> activeOn(node).stream()
                        .map(active -> active.change().id())
                        .filter(found -> ChangeIds.namedBy(wanted, found))
                        .map(found -> node.bean(ChangesMXBean.class)
                                .extend(found, timeLeft.toMillis(), sharedRevision.getAsLong(), author))
                        .toList());
        List<Change> held = tryOutbox(outbox::changes, notes).orElse(List.of()).stream()
                .filter(change -> ChangeIds.namedBy(wanted, change.id()) && change.lifetime() == Lifetime.TIMED)
                .map(change -> change.withTimeLeft(sharedRevision.getAsLong(), timeLeft.toMillis()))
                .toList();
        if (!held.isEmpty()) {
            tryToRecord(() -> outbox.recordChanges(held, outbox::isSecret), notes);
        } else if (results.troubles().isEmpty()
                && results.values().values().stream().allMatch(List::isEmpty)) {
            throw noSuchChange(wanted);
        }
        return new WriteReport(
                WriteReport.Action.EXTEND,
                id + " now ends in " + Durations.format(timeLeft),
                List.of(),
                concerned(results),
                notes);
    }

    /** What is active on one node; for {@link Fleet#read}. */
    public static List<ActiveChange> activeOn(Node node) {
        return node.status().activeChanges() == 0
                ? List.of()
                : node.bean(ChangesMXBean.class).getActive();
    }

    /** The nodes' active changes, each once, oldest first, with those that this machine still owes to absent nodes. */
    public List<ListedChange> list(Target target, Map<String, List<ActiveChange>> byNode) {
        Stream<Change> owed = target.equals(target.everyNode()) ? outbox.changes().stream() : Stream.empty();
        return ListedChange.merge(
                byNode,
                owed.map(change -> outbox.isSecret(change) ? change.withValue(Secrets.MASK) : change)
                        .toList(),
                clock.instant());
    }

    /**
     * Brings the nodes up to date with each other and with what this machine owes them, and settles unknown outcomes.
     *
     * @return a sentence for each thing that was done
     */
    public List<String> catchUp(Duration timeout) {
        return new CatchUp(fleet, outbox, clock).run(Target.ALL.within(timeout));
    }

    private WriteReport end(Predicate<String> wanted, Set<String> named, Duration timeout) {
        fleet.requireWritable();
        List<String> notes = new ArrayList<>();
        List<String> owed = tryOutbox(outbox::unfinishedIds, notes).orElse(List.of()).stream()
                .filter(wanted)
                .toList();
        Results<List<ChangeResult>> results = fleet.write(Target.ALL.within(timeout), node -> {
            List<String> ids = activeOn(node).stream()
                    .map(found -> found.change().id())
                    .filter(wanted)
                    .toList();
            return RelayedOutcomes.undone(
                    node,
                    ids.isEmpty() ? List.of() : node.bean(ChangesMXBean.class).undoEach(ids, author),
                    wanted);
        });
        List<ChangeResult> undone = results.values().values().stream()
                .flatMap(List::stream)
                .filter(answer -> answer.outcome() == ChangeResult.Outcome.UNDONE)
                .toList();
        Set<String> ids = new LinkedHashSet<>(owed);
        undone.forEach(answer -> ids.add(answer.id()));
        if (ids.isEmpty() && !named.isEmpty() && results.troubles().isEmpty()) {
            leaveWithTheRelay(List.copyOf(named), timeout);
            throw noSuchChange(named);
        }
        boolean refusedEverywhere =
                undone.isEmpty() && results.all().stream().anyMatch(result -> result.kind() == NodeResult.Kind.FAILED);
        if (!refusedEverywhere && !(ids.isEmpty() && named.isEmpty())) {
            List<String> ended =
                    Stream.concat(ids.stream(), named.stream()).distinct().toList();
            boolean recorded = tryToRecord(
                    () -> outbox.recordUndos(
                            ended.stream().map(id -> new Undo(id, author)).toList()),
                    notes);
            leaveWithTheRelay(ended, timeout);
            if (recorded && !results.complete()) {
                notes.add("Nodes that missed the undo will catch up when Catbell next reaches them.");
            }
        }
        if (!results.matched()) {
            notes.add(fleet.explainNoMatch(Target.ALL));
        }
        String subject = ids.size() == 1 && !undone.isEmpty()
                ? "the change of " + undone.get(0).key()
                : ChangeText.count(Math.max(ids.size(), named.size()), "change");
        return new WriteReport(WriteReport.Action.UNDO, subject, List.of(), concerned(results), notes);
    }

    /** An outbox that cannot be used, such as another user's, must neither stop nor hide the work on the nodes. */
    private static <T> Optional<T> tryOutbox(Supplier<T> use, List<String> notes) {
        try {
            return Optional.of(use.get());
        } catch (CatbellException e) {
            if (notes.isEmpty()) {
                notes.add("Nodes that missed this can get it only from other nodes. " + e.getMessage());
            }
            return Optional.empty();
        }
    }

    private static boolean tryToRecord(Runnable write, List<String> notes) {
        return tryOutbox(
                        () -> {
                            write.run();
                            return true;
                        },
                        notes)
                .isPresent();
    }

    /** The only node that has a change may be cut off. A member that knows of the undo passes it on later. */
    private void leaveWithTheRelay(List<String> ids, Duration timeout) {
        fleet.lastSeen().stream()
                .filter(view -> view.status() != null
                        && view.status().relayed()
                        && !view.status().readOnly())
                .findFirst()
                .ifPresent(member -> fleet.write(
                        Target.nodes(member.name()).within(timeout),
                        node -> node.bean(ChangesMXBean.class).undoEach(ids, author)));
    }

    /** Leaves out the nodes that had none of the changes, unless that is all of them. */
    private static Results<List<ChangeResult>> concerned(Results<List<ChangeResult>> results) {
        List<NodeResult<List<ChangeResult>>> kept = results.all().stream()
                .filter(result -> result.value() == null || !result.value().isEmpty())
                .toList();
        return kept.isEmpty() ? results : new Results<>(kept);
    }

    private static CatbellException noSuchChange(Set<String> ids) {
        return new CatbellException("No active change has the id " + String.join(" or ", ids)
                + ". It may have ended; see 'catbell changes'.");
    }
}
