package dev.catbell.client.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes, ends and lists the changes of one environment. Every method blocks, up to the deadline that it is given. */
public final class Changes {
    private final Fleet fleet;
    private final Outbox outbox;
    private final StoppedNodes stopped;
    private final Undoer undoer;
    private final String author;
    private final Clock clock;

    public Changes(Fleet fleet, CatbellHome home, String author, Clock clock) {
        this.fleet = fleet;
        this.outbox = new Outbox(home, fleet.environment(), clock);
        this.stopped = new StoppedNodes(home, fleet.environment(), clock);
        this.undoer = new Undoer(fleet, outbox, stopped, author);
        this.author = author;
        this.clock = clock;
    }

    /** Applies edits on the targeted nodes as one batch. Enabling operations until the restart ends the changes that disabled them. */
    public WriteReport apply(Target target, List<Edit> edits, Term term) {
        Function<List<Edit>, Applier> applier = some -> new Applier(fleet, outbox, author, clock, target, some, term);
        return Enabler.takes(edits, term)
                ? new Enabler(fleet, undoer, target, edits).apply(away(target), applier)
                : applier.apply(edits).apply();
    }

    /** Tells what {@link #apply} would do. */
    public WriteReport preview(Target target, List<Edit> edits, Term term) {
        Function<List<Edit>, Applier> applier = some -> new Applier(fleet, outbox, author, clock, target, some, term);
        return Enabler.takes(edits, term)
                ? new Enabler(fleet, undoer, target, edits).preview(away(target), applier)
                : applier.apply(edits).preview();
    }

    /**
     * Ends changes on every node that has them, also on a stopped one of this machine. Nodes that miss it catch up later.
     *
     * @param ids of changes, or of whole batches
     * @throws CatbellException if every node answers and none has such a change
     */
    public WriteReport undo(Collection<String> ids, Duration timeout) {
        Set<String> wanted = Set.copyOf(ids);
        return undoer.end(id -> ChangeIds.namedBy(wanted, id), wanted, timeout);
    }

    /** Ends every change that is active on a targeted node. A change always ends on all nodes that have it. */
    public WriteReport undoAll(Target target) {
        if (target.equals(target.everyNode())) {
            return undoer.end(id -> true, Set.of(), target.timeout());
        }
        Results<List<ActiveChange>> active = fleet.read(target, Changes::activeOn);
        Set<String> ids = active.values().values().stream()
                .flatMap(List::stream)
                .map(found -> found.change().id())
                .collect(Collectors.toCollection(HashSet::new));
        stopped.changes(target).forEach(change -> ids.add(change.id()));
        // What was made for just these nodes, which may be away.
        owed().stream()
                .filter(change -> ChangeTargets.liesWithin(change, target))
                .forEach(change -> ids.add(change.id()));
        if (!active.matched() && ids.isEmpty()) {
            throw new CatbellException(fleet.explainNoMatch(target));
        }
        return undoer.end(ids::contains, Set.of(), target.timeout());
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
        OutboxUse use = new OutboxUse(outbox, notes);
        long earliest = Math.max(clock.millis(), use.read(outbox::highestStamp, 0L) + 1);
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
        Function<List<Change>, List<Change>> extended = changes -> changes.stream()
                .filter(change -> ChangeIds.namedBy(wanted, change.id()) && change.lifetime() == Lifetime.TIMED)
                .map(change -> change.withTimeLeft(sharedRevision.getAsLong(), timeLeft.toMillis()))
                .toList();
        List<Change> held = extended.apply(use.read(outbox::changes, List.of()));
        List<Change> masked = extended.apply(use.read(outbox::maskedChanges, List.of()));
        if (!held.isEmpty() || !masked.isEmpty()) {
            use.write(() -> {
                outbox.recordChanges(held, outbox::isSecret);
                outbox.recordChanges(masked, change -> false);
            });
        } else if (results.troubles().isEmpty()
                && results.values().values().stream().allMatch(List::isEmpty)) {
            throw Undoer.noSuchChange(wanted, "", notes);
        }
        return new WriteReport(
                WriteReport.Action.EXTEND,
                id + " now ends in " + Durations.format(timeLeft),
                List.of(),
                Undoer.concerned(results),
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
        List<Change> away = new ArrayList<>(target.equals(target.everyNode()) ? owed() : List.of());
        away.addAll(stopped.changes(target));
        return ListedChange.merge(byNode, away, clock.instant());
    }

    /**
     * Brings the nodes up to date with each other and with what this machine owes them, and settles unknown outcomes.
     *
     * @return a sentence for each thing that was done
     */
    public List<String> catchUp(Duration timeout) {
        List<String> sentences = new ArrayList<>(outbox.repair());
        sentences.addAll(new CatchUp(fleet, outbox, clock).run(Target.ALL.within(timeout)));
        return sentences;
    }

    /** What the outbox has, with secrets masked. One that cannot be read hides nothing else; a catch-up tells of it. */
    private List<Change> owed() {
        try {
            return Stream.concat(outbox.changes().stream(), outbox.maskedChanges().stream())
                    .map(change -> outbox.isSecret(change) ? change.withValue(Secrets.MASK) : change)
                    .toList();
        } catch (CatbellException e) {
            return List.of();
        }
    }

    private List<Change> away(Target target) {
        return Stream.concat(owed().stream(), stopped.changes(target).stream()).toList();
    }
}
