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
final class Batch {
    private final Ledger ledger;
    private final Kinds kinds;
    private final Enforcer enforcer;
    private final long now;
    private final Function<Change, ChangeKind.View> before;
    private final List<Step> steps = new ArrayList<>();
    private boolean changed;

    Batch(Ledger ledger, Kinds kinds, Enforcer enforcer, long now) {
        this.ledger = ledger;
        this.kinds = kinds;
        this.enforcer = enforcer;
        this.now = now;
        before = kinds.views();
    }

    /** A change that a client asks for. */
    void apply(Change given) {
        Step step = examine(given);
        if (step.outcome() == Outcome.APPLIED || step.outcome() == Outcome.EXTENDED) {
            step.makeRevocable(ledger.find(given.id()));
            changed |= ledger.accept(Fact.Made.at(now, step.change()));
        }
        steps.add(step);
    }

    /** What {@link #apply} would answer. */
    ChangeResult preview(Change given, List<Fact.Made> active) {
        Step step = examine(given);
        Change change = step.change();
        if (step.outcome() != Outcome.APPLIED) {
            return step.result(kinds, before);
        }
        Fact.Made made = Fact.Made.at(now, change);
        boolean shadowed = active.stream()
                .anyMatch(other -> other.change().key().equals(change.key())
                        && other.change().kind().equals(change.kind())
                        && Ledger.ORDER.compare(other, made) > 0);
        step.stand(new Enforcer.Status(made, shadowed, null));
        return step.foreseen(kinds, before);
    }

    void undo(String id, String author) {
        try {
            Limits.checkName("id", id);
            end(new Fact.Undone(id, author), "undone", author);
        } catch (CatbellException e) {
            steps.add(Step.refused(id, Outcome.FAILED, String.valueOf(e.getMessage())));
        }
    }

    void expire(Fact.Made made) {
        end(new Fact.Expired(made.id(), made.change().revision()), "expired", "");
    }

    void extend(String id, long remainingMillis, long revision, String author) {
        Fact.Made known = ledger.find(id);
        if (known == null || known.change().lifetime() != Lifetime.TIMED) {
            steps.add(
                    known == null
                            ? Step.refused(id, Outcome.UNCHANGED, "No change with this id is active here.")
                            : Step.refused(known.change(), Outcome.FAILED, "Only a timed change can be extended."));
            return;
        }
        apply(known.change()
                .withTimeLeft(revision == 0 ? Math.max(now, ledger.highestStamp() + 1) : revision, remainingMillis));
        steps.get(steps.size() - 1).askedBy(author);
    }

    /** A fact from another node, which has checked it against its own live system. */
    void merge(Fact fact) {
        if (!ledger.isNews(fact)) {
            return;
        }
        if (fact instanceof Fact.Made made) {
            mergeChange(made);
        } else if (fact instanceof Fact.Undone undone) {
            end(undone, "undone", undone.author());
        } else {
            end(fact, "expired", "");
        }
    }

    boolean changed() {
        return changed;
    }

    /** Makes the items durable and real, and answers each. */
    List<ChangeResult> commit(LedgerFile file, History history) {
        if (changed) {
            if (promisesNothing()) {
                file.saveLater();
            } else {
                file.save(ledger).ifPresent(reason -> backwards().forEach(step -> step.notSaved(ledger, reason)));
            }
            enforcer.enforce(ledger.open());
            if (revokeWhatNothingTook()) {
                file.save(ledger);
                enforcer.enforce(ledger.open());
            }
        }
        Function<Change, ChangeKind.View> after = changed ? kinds.views() : before;
        List<ChangeResult> results = new ArrayList<>();
        List<History.Event> events = new ArrayList<>();
        for (Step step : steps) {
            step.stand(enforcer.statuses().get(step.change().id()));
            ChangeResult result = step.result(kinds, after);
            results.add(result);
            step.event(result).ifPresent(events::add);
        }
        history.add(events);
        return results;
    }

    /** New changes that end with a restart need not wait for the disk. */
    private boolean promisesNothing() {
        return !steps.isEmpty()
                && steps.stream()
                        .allMatch(step -> step.outcome() == Outcome.APPLIED
                                && !step.change().durable());
    }

    private Step examine(Change given) {
        try {
            Limits.check(given);
            if (!enforcer.targetsThisNode(given)) {
                return Step.refused(given, Outcome.SKIPPED, whyNotHere(given));
            }
            Fact.Made known = ledger.find(given.id());
            if (!ledger.isNews(Fact.Made.at(now, given))) {
                return known == null
                        ? Step.refused(given, Outcome.UNCHANGED, "This change has ended already.")
                        : observed(known.change(), Outcome.UNCHANGED, "");
            }
            return known == null ? examineNew(given) : extension(known, given);
        } catch (CatbellException | IllegalStateException e) {
            return Step.refused(given, Outcome.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private Step examineNew(Change given) {
        if (given.value() != null && given.value().contains(Secrets.MASK)) {
            throw new CatbellException(
                    "The value contains " + Secrets.MASK + ", which stands for a hidden secret. Give the real value.");
        }
        Change change = kinds.normalised(given);
        Limits.checkRoom(ledger, change);
        before.apply(change).check(change);
        return observed(change, Outcome.APPLIED, "applied");
    }

    private Step extension(Fact.Made known, Change given) {
        if (known.change().lifetime() != given.lifetime()) {
            throw new CatbellException("A change cannot take another lifetime. Make a new change.");
        }
        return observed(
                known.change().withTimeLeft(given.revision(), given.remainingMillis()), Outcome.EXTENDED, "extended");
    }

    private void mergeChange(Fact.Made made) {
        Change change = made.change();
        boolean known = ledger.find(made.id()) != null;
        try {
            Limits.check(change);
            if (!known) {
                Limits.checkRoom(ledger, change);
            }
            if (kinds.knows(change.kind())) {
                kinds.normalised(change);
            }
        } catch (CatbellException runOutOrUnusableHere) {
            return;
        }
        if (enforcer.targetsThisNode(change)) {
            steps.add(
                    known
                            ? observed(change, Outcome.EXTENDED, "extended")
                            : observed(change, Outcome.APPLIED, "applied"));
        }
        changed |= ledger.accept(made);
    }

    private void end(Fact tombstone, String event, String author) {
        Fact.Made known = ledger.find(tombstone.id());
        changed |= ledger.accept(tombstone);
        if (known != null && ledger.find(tombstone.id()) == null && enforcer.targetsThisNode(known.change())) {
            Step step = observed(known.change(), Outcome.UNDONE, event);
            step.askedBy(author);
            steps.add(step);
        } else {
            steps.add(Step.refused(tombstone.id(), Outcome.UNCHANGED, "No change with this id is active here."));
        }
    }

    private Step observed(Change change, Outcome outcome, String event) {
        return Step.observed(change, outcome, event, kinds, before);
    }

    private boolean revokeWhatNothingTook() {
        boolean any = false;
        for (Step step : backwards()) {
            any |= step.revokeIfLost(
                    ledger, enforcer.statuses().get(step.change().id()));
        }
        return any;
    }

    private List<Step> backwards() {
        List<Step> backwards = new ArrayList<>(steps);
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
