package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangeResult.Outcome;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * One request to the node, item by item. Each item goes into the ledger; {@link #commit} then writes the disk once,
 * changes the live system once, and reads every item back.
 */
final class ChangeBatch {
    private final ChangeLedger ledger;
    private final ChangeKindRegistry kinds;
    private final ChangeEnforcer enforcer;
    private final long now;
    private final Function<Change, ChangeKind.View> before;
    private final List<BatchItem> items = new ArrayList<>();
    private boolean changed;

    ChangeBatch(ChangeLedger ledger, ChangeKindRegistry kinds, ChangeEnforcer enforcer, long now) {
        this.ledger = ledger;
        this.kinds = kinds;
        this.enforcer = enforcer;
        this.now = now;
        before = kinds.views();
    }

    /** A change that a client asks for. */
    void apply(Change given) {
        BatchItem item = examine(given);
        if (item.outcome() == Outcome.APPLIED || item.outcome() == Outcome.EXTENDED) {
            item.makeRevocable(ledger.find(given.id()));
            changed |= ledger.accept(ChangeFact.Made.at(now, item.change()));
        }
        items.add(item);
    }

    /** What {@link #apply} would answer. */
    ChangeResult preview(Change given, List<ChangeFact.Made> active) {
        BatchItem item = examine(given);
        Change change = item.change();
        if (item.outcome() != Outcome.APPLIED) {
            return item.result(kinds, before);
        }
        ChangeFact.Made made = ChangeFact.Made.at(now, change);
        boolean shadowed = active.stream()
                .anyMatch(other -> other.change().key().equals(change.key())
                        && other.change().kind().equals(change.kind())
                        && ChangeLedger.ORDER.compare(other, made) > 0);
        item.settleOutcome(new ChangeEnforcer.Status(made, shadowed, null));
        return item.previewResult(kinds, before);
    }

    void undo(String id, String author) {
        try {
            ChangeLimits.checkName("id", id);
            end(new ChangeFact.Undone(id, author), "undone", author);
        } catch (CatbellException e) {
            items.add(BatchItem.refused(id, Outcome.FAILED, String.valueOf(e.getMessage())));
        }
    }

    void expire(ChangeFact.Made made) {
        end(new ChangeFact.Expired(made.id(), made.change().revision()), "expired", "");
    }

    void extend(String id, long remainingMillis, long revision, String author) {
        ChangeFact.Made known = ledger.find(id);
        if (known == null || known.change().lifetime() != Lifetime.TIMED) {
            items.add(
                    known == null
                            ? BatchItem.refused(id, Outcome.UNCHANGED, "No change with this id is active here.")
                            : BatchItem.refused(
                                    known.change(), Outcome.FAILED, "Only a timed change can be extended."));
            return;
        }
        apply(known.change()
                .withTimeLeft(revision == 0 ? Math.max(now, ledger.highestStamp() + 1) : revision, remainingMillis));
        items.get(items.size() - 1).askedBy(author);
    }

    /** A fact from another node, which has checked it against its own live system. */
    void merge(ChangeFact fact) {
        if (!ledger.isNew(fact)) {
            return;
        }
        if (fact instanceof ChangeFact.Made made) {
            mergeChange(made);
        } else if (fact instanceof ChangeFact.Undone undone) {
            end(undone, "undone", undone.author());
        } else {
            end(fact, "expired", "");
        }
    }

    boolean changed() {
        return changed;
    }

    /** Makes the items durable and real, and answers each. */
    List<ChangeResult> commit(JournalFile file, ChangeHistory history) {
        if (changed) {
            if (needsNoDurableWrite()) {
                file.saveLater();
            } else {
                file.save(ledger).ifPresent(reason -> backwards().forEach(item -> item.notSaved(ledger, reason)));
            }
            enforcer.enforce(ledger.open());
            if (revokeChangesThatNoStoreAccepted()) {
                file.save(ledger);
                enforcer.enforce(ledger.open());
            }
        }
        Function<Change, ChangeKind.View> after = changed ? kinds.views() : before;
        List<ChangeResult> results = new ArrayList<>();
        List<ChangeHistory.Event> events = new ArrayList<>();
        for (BatchItem item : items) {
            item.settleOutcome(enforcer.statuses().get(item.change().id()));
            ChangeResult result = item.result(kinds, after);
            results.add(result);
            item.event(result).ifPresent(events::add);
        }
        history.add(events);
        return results;
    }

    /** New changes that end with a restart need not wait for the disk. */
    private boolean needsNoDurableWrite() {
        return !items.isEmpty()
                && items.stream()
                        .allMatch(item -> item.outcome() == Outcome.APPLIED
                                && !item.change().durable());
    }

    private BatchItem examine(Change given) {
        try {
            ChangeLimits.check(given);
            if (!enforcer.targetsThisNode(given)) {
                return BatchItem.refused(given, Outcome.SKIPPED, whyNotHere(given));
            }
            ChangeFact.Made known = ledger.find(given.id());
            if (!ledger.isNew(ChangeFact.Made.at(now, given))) {
                return known == null
                        ? BatchItem.refused(given, Outcome.UNCHANGED, "This change has ended already.")
                        : observed(known.change(), Outcome.UNCHANGED, "");
            }
            return known == null ? examineNew(given) : extension(known, given);
        } catch (CatbellException | IllegalStateException e) {
            return BatchItem.refused(given, Outcome.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private BatchItem examineNew(Change given) {
        if (given.value() != null && given.value().contains(Secrets.MASK)) {
            throw new CatbellException(
                    "The value contains " + Secrets.MASK + ", which stands for a hidden secret. Give the real value.");
        }
        Change change = kinds.normalised(given);
        ChangeLimits.checkRoom(ledger, change);
        before.apply(change).check(change);
        return observed(change, Outcome.APPLIED, "applied");
    }

    private BatchItem extension(ChangeFact.Made known, Change given) {
        if (known.change().lifetime() != given.lifetime()) {
            throw new CatbellException("A change cannot take another lifetime. Make a new change.");
        }
        return observed(
                known.change().withTimeLeft(given.revision(), given.remainingMillis()), Outcome.EXTENDED, "extended");
    }

    private void mergeChange(ChangeFact.Made made) {
        Change change = made.change();
        boolean known = ledger.find(made.id()) != null;
        try {
            ChangeLimits.check(change);
            if (!known) {
                ChangeLimits.checkRoom(ledger, change);
            }
            if (kinds.knows(change.kind())) {
                kinds.normalised(change);
            }
        } catch (CatbellException runOutOrUnusableHere) {
            return;
        }
        if (enforcer.targetsThisNode(change)) {
            items.add(
                    known
                            ? observed(change, Outcome.EXTENDED, "extended")
                            : observed(change, Outcome.APPLIED, "applied"));
        }
        changed |= ledger.accept(made);
    }

    private void end(ChangeFact tombstone, String event, String author) {
        ChangeFact.Made known = ledger.find(tombstone.id());
        changed |= ledger.accept(tombstone);
        if (known != null && ledger.find(tombstone.id()) == null && enforcer.targetsThisNode(known.change())) {
            BatchItem item = observed(known.change(), Outcome.UNDONE, event);
            item.askedBy(author);
            items.add(item);
        } else {
            items.add(BatchItem.refused(tombstone.id(), Outcome.UNCHANGED, "No change with this id is active here."));
        }
    }

    private BatchItem observed(Change change, Outcome outcome, String event) {
        return BatchItem.observed(change, outcome, event, kinds, before);
    }

    private boolean revokeChangesThatNoStoreAccepted() {
        boolean any = false;
        for (BatchItem item : backwards()) {
            any |= item.revokeIfLost(
                    ledger, enforcer.statuses().get(item.change().id()));
        }
        return any;
    }

    private List<BatchItem> backwards() {
        List<BatchItem> backwards = new ArrayList<>(items);
        Collections.reverse(backwards);
        return backwards;
    }

    private static String whyNotHere(Change change) {
        String groups = change.groups().isEmpty() ? "" : "the groups " + String.join(", ", change.groups());
        String nodes = change.nodes().isEmpty() ? "" : "the nodes " + String.join(", ", change.nodes());
        return "The change is for " + groups + (groups.isEmpty() || nodes.isEmpty() ? "" : " and ") + nodes
                + ", and this node is not among them.";
    }
}
