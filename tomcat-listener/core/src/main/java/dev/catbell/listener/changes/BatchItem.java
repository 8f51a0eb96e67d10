package dev.catbell.listener.changes;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangeResult.Outcome;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One item of a {@link ChangeBatch}, on its way to a result. */
final class BatchItem {
    static final String UNTIL_RESTART = "until the node restarts";

    private final Change change;
    private final String event;
    private final List<String> notes = new ArrayList<>();
    private Outcome outcome;
    private String author;
    private boolean observed;
    private @Nullable String before;
    private boolean revocable;
    private ChangeFact.@Nullable Made replaced;

    private BatchItem(Change change, Outcome outcome, String event) {
        this.change = change;
        this.outcome = outcome;
        this.event = event;
        author = change.author();
    }

    /** An item that ends before it reaches the live system. */
    static BatchItem refused(Change change, Outcome outcome, String why) {
        BatchItem item = new BatchItem(change, outcome, "");
        item.notes.add(why);
        return item;
    }

    static BatchItem refused(String id, Outcome outcome, String why) {
        return refused(
                new Change(id, "", "", null, List.of(), List.of(), "", "", 0, 0, Lifetime.RESTART, 0, 0), outcome, why);
    }

    /**
     * An item whose key is read before and after.
     *
     * @param event its name in the history; empty to leave it out
     */
    static BatchItem observed(
            Change change,
            Outcome outcome,
            String event,
            ChangeKindRegistry kinds,
            Function<Change, ChangeKind.View> views) {
        BatchItem item = new BatchItem(change, outcome, event);
        item.observed = kinds.knows(change.kind());
        item.before = item.read(views, view -> view.value(change.key())).orElse(null);
        return item;
    }

    Change change() {
        return change;
    }

    Outcome outcome() {
        return outcome;
    }

    void askedBy(String name) {
        author = name;
    }

    /** Marks an item whose sender waits for the answer, so that it can still be refused. */
    void makeRevocable(ChangeFact.@Nullable Made previous) {
        revocable = true;
        replaced = previous;
    }

    void notSaved(ChangeLedger ledger, String reason) {
        if (change.durable() && revocable) {
            revoke(ledger, "The change would not survive a restart, so it was not made. " + reason);
        } else if (change.durable() && outcome == Outcome.UNDONE) {
            notes.add("The undo is not on the disk yet, so a restart would bring the change back. " + reason);
        }
    }

    boolean revokeIfLost(ChangeLedger ledger, ChangeEnforcer.@Nullable Status status) {
        if (revocable
                && outcome == Outcome.APPLIED
                && status != null
                && status.problem() != null
                && status.problem().total()) {
            revoke(ledger, status.detail());
            return true;
        }
        return false;
    }

    /** Settles the outcome of a new change by how it stands. */
    void settleOutcome(ChangeEnforcer.@Nullable Status status) {
        if (status == null || outcome != Outcome.APPLIED) {
            return;
        }
        if (status.shadowed()) {
            outcome = Outcome.SHADOWED;
            notes.add("A newer change on the same key is in force. This one takes over if that one ends first.");
        } else if (status.problem() != null) {
            outcome = status.standing() == ActiveChange.Standing.WAITING ? Outcome.WAITING : outcome;
            notes.add(status.detail());
        }
    }

    ChangeResult result(ChangeKindRegistry kinds, Function<Change, ChangeKind.View> views) {
        return result(
                kinds, views, read(views, view -> view.value(change.key())).orElse(null));
    }

    ChangeResult previewResult(ChangeKindRegistry kinds, Function<Change, ChangeKind.View> views) {
        return result(kinds, views, outcome == Outcome.SHADOWED ? before : change.value());
    }

    Optional<ChangeHistory.Event> event(ChangeResult result) {
        if (event.isEmpty() || outcome == Outcome.FAILED) {
            return Optional.empty();
        }
        String detail = outcome == Outcome.UNDONE ? String.join(" ", result.notes()) : lifetime();
        return Optional.of(new ChangeHistory.Event(
                event, change.id(), change.kind(), change.key(), result.before(), result.after(), author, detail));
    }

    private ChangeResult result(
            ChangeKindRegistry kinds, Function<Change, ChangeKind.View> views, @Nullable String after) {
        List<String> places = outcome == Outcome.FAILED
                ? List.of()
                : read(views, view -> view.places(change.key())).orElse(List.of());
        // A config value that waits for a restart has been written all the same.
        if (outcome == Outcome.APPLIED
                || (outcome == Outcome.WAITING && change.kind().equals(ChangeKinds.CONFIG))) {
            notes.addAll(read(views, view -> view.notes(change)).orElse(List.of()));
        } else if (outcome == Outcome.UNDONE) {
            notes.addAll(read(views, view -> view.notesOnEnd(change)).orElse(List.of()));
        }
        boolean named = change.key() != null && change.kind() != null;
        return new ChangeResult(
                requireNonNullElse(change.id(), ""),
                requireNonNullElse(change.kind(), ""),
                requireNonNullElse(change.key(), ""),
                outcome,
                kinds.masked(change, before),
                kinds.masked(change, after),
                places,
                notes.stream().distinct().toList(),
                named && kinds.isSecret(change));
    }

    private <T> Optional<T> read(
            Function<Change, ChangeKind.View> views, Function<ChangeKind.View, @Nullable T> question) {
        try {
            return observed ? Optional.ofNullable(question.apply(views.apply(change))) : Optional.empty();
        } catch (Throwable e) {
            notes.add("The live value could not be read: " + Secrets.maskInside(e.toString()));
            return Optional.empty();
        }
    }

    private String lifetime() {
        return switch (change.lifetime()) {
            case RESTART -> UNTIL_RESTART;
            case TIMED -> "for " + Durations.formatMillis(change.remainingMillis());
            case KEPT -> "until it is undone";
        };
    }

    private void revoke(ChangeLedger ledger, String why) {
        ledger.forget(change.id());
        if (replaced != null) {
            ledger.accept(replaced);
        }
        revocable = false;
        outcome = Outcome.FAILED;
        notes.add(0, why);
    }
}
