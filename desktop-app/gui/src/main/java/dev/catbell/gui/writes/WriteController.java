package dev.catbell.gui.writes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.nodes.Results;
import dev.catbell.common.CatbellException;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.work.BackgroundTasks;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** The one way by which the window writes to nodes: it refuses, confirms, shows progress, and ends in a toast. */
public final class WriteController {
    private final Workspace workspace;
    private final BackgroundTasks background;
    private final Dialogs dialogs;
    private final Toasts toasts;
    private final BooleanBinding readOnly;
    private @Nullable Runnable lastUndo;

    /** What is done to the nodes, off the JavaFX thread. */
    public interface Work {
        /** Writes, and tells the outcome. */
        Toast on(NodeScope scope) throws InterruptedException;
    }

    public WriteController(Workspace workspace, BackgroundTasks background, Dialogs dialogs, Toasts toasts) {
        this.workspace = workspace;
        this.background = background;
        this.dialogs = dialogs;
        this.toasts = toasts;
        readOnly = Bindings.createBooleanBinding(
                () -> workspace.environment().access() == Environment.Access.READ_ONLY, workspace.scope());
    }

    /** Disables a control while the environment is read-only. */
    public <N extends Node> N disabledWhenReadOnly(N control) {
        control.disableProperty().bind(readOnly);
        return control;
    }

    /** Disables it also while a condition holds. */
    public <N extends Node> N disabledWhenReadOnly(N control, BooleanExpression pointless) {
        control.disableProperty().bind(readOnly.or(pointless));
        return control;
    }

    /** Applies edits on the selected nodes. */
    public void apply(List<Edit> edits, Term term) {
        apply(workspace.scope().get(), edits, term);
    }

    /** Applies edits as one batch, which the toast can undo. */
    public void apply(NodeScope where, List<Edit> edits, Term term) {
        String what = edits.size() == 1 ? edits.get(0).toString() : ChangeText.count(edits.size(), "change");
        run(where, "Apply", what + ", " + term + ", on " + where.target().describe(), scope -> {
            WriteReport report = scope.session().changes().apply(scope.target(), edits, term);
            Toast toast = WriteToasts.of(report);
            return report.ids().isEmpty()
                    ? toast
                    : toast.offering("Undo", () -> undoIn(scope.environment(), report.ids(), what));
        });
    }

    /** Ends changes on every node that has them. */
    public void undo(List<String> ids, String what) {
        run(
                "Undo",
                what,
                scope -> WriteToasts.of(
                        scope.session().changes().undo(ids, scope.target().timeout())));
    }

    /** Ends the selected nodes' changes of one key, so that its original state returns. */
    public void reset(String kind, String key) {
        reset(key, change -> change.kind().equals(kind) && change.key().equals(key));
    }

    /** The same for a thing that changes of several kinds or keys are about. */
    public void reset(String key, Predicate<Change> concerns) {
        run("Reset", key, scope -> {
            Results<List<ActiveChange>> active = scope.readAvailable(Changes::activeOn);
            List<String> ids = active.values().values().stream()
                    .flatMap(List::stream)
                    .map(ActiveChange::change)
                    .filter(concerns)
                    .map(Change::id)
                    .distinct()
                    .toList();
            if (ids.isEmpty() && !active.complete()) {
                return Toast.of(
                        Tone.WARNING,
                        "Catbell cannot tell whether " + key + " has an active change",
                        Troubles.byReason(active).toArray(String[]::new));
            }
            return ids.isEmpty()
                    ? Toast.of(Tone.PLAIN, key + " has no active change")
                    : WriteToasts.of(
                            scope.session().changes().undo(ids, scope.target().timeout()));
        });
    }

    /** Ends every change of the selected nodes, after asking. */
    public void undoAll() {
        runDestructive(
                "Undo",
                "every change on " + workspace.scope().get().target().describe() + ", whoever made it",
                scope -> WriteToasts.of(scope.session().changes().undoAll(scope.target())));
    }

    /** Takes back the last write of this window. */
    public void undoLast() {
        if (lastUndo != null) {
            lastUndo.run();
        }
    }

    /** Gives timed changes a new end. */
    public void extend(ListedChange listed, Duration timeLeft) {
        run(
                "Extend",
                listed.describe(),
                scope -> WriteToasts.of(scope.session()
                        .changes()
                        .extend(listed.change().id(), timeLeft, scope.target().timeout())));
    }

    /** Any write on the selected nodes. {@code verb} and {@code what} together say what is about to happen. */
    public void run(String verb, String what, Work work) {
        run(workspace.scope().get(), verb, what, work);
    }

    /** A write that is confirmed in every environment. */
    public void runDestructive(String verb, String what, Work work) {
        guard(workspace.scope().get(), verb, what, true, work);
    }

    private void run(NodeScope scope, String verb, String what, Work work) {
        guard(scope, verb, what, false, work);
    }

    private void guard(NodeScope scope, String verb, String what, boolean destructive, Work work) {
        Environment environment = scope.environment();
        try {
            scope.session().fleet().requireWritable();
        } catch (CatbellException refusal) {
            toasts.failure(refusal);
            return;
        }
        boolean protectedEnvironment = environment.access() == Environment.Access.PROTECTED;
        if (destructive || protectedEnvironment) {
            String title = protectedEnvironment
                    ? "Write to the protected environment " + environment.name() + "?"
                    : verb + " in " + environment.name() + "?";
            dialogs.confirm(title, verb + " " + what + ".", verb, () -> start(scope, verb + " " + what, work));
        } else {
            start(scope, verb + " " + what, work);
        }
    }

    private void start(NodeScope scope, String what, Work work) {
        Runnable endWaiting = toasts.show(Toast.of(Tone.ACCENT, what, "Waiting for the nodes…"));
        Consumer<Toast> finish = toast -> {
            endWaiting.run();
            Runnable dismiss = toasts.show(toast);
            lastUndo = toast.offer()
                    .<Runnable>map(undo -> () -> {
                        dismiss.run();
                        undo.action().run();
                    })
                    .orElse(null);
            workspace.markOutdated();
        };
        background.call(
                () -> work.on(scope),
                finish,
                problem -> finish.accept(Toast.of(Tone.DANGER, "Not done: " + what, problem)));
    }

    private void undoIn(Environment madeIn, List<String> ids, String what) {
        if (workspace.environment().name().equals(madeIn.name())) {
            undo(ids, what);
        } else {
            toasts.show(Toast.of(
                    Tone.WARNING,
                    "That change was made in " + madeIn.name(),
                    "Open that environment, and undo it on the Changes screen."));
        }
    }
}
