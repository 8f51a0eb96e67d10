package dev.catbell.gui.toasts;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.gui.diagnostics.WindowLog;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The messages below the screen, which cover nothing, and the one path by which failures reach the user. */
public final class Toasts {
    private static final int MOST = 3;
    private static final Duration BRIEF = Duration.ofSeconds(5);
    private static final Duration TIME_TO_ACT = Duration.ofSeconds(20);

    private final VBox stack = Ui.styled(new VBox(), "toasts");
    private final Dialogs dialogs;

    private final WindowLog log;

    public Toasts(Dialogs dialogs, WindowLog log) {
        this.log = log;
        this.dialogs = dialogs;
        stack.setMinHeight(Region.USE_PREF_SIZE);
        stack.getChildren().addListener((ListChangeListener<Node>) change -> foldOlder());
    }

    /** The node to put below the screen. Without a toast it takes no room. */
    public Node view() {
        return stack;
    }

    /** Shows a toast, and gives the action that takes it away. */
    public Runnable show(Toast toast) {
        StackPane slot = new StackPane();
        Runnable dismiss = () -> stack.getChildren().remove(slot);
        slot.getChildren().add(new ToastView(toast, dismiss, () -> showText("Details", toast.text())));
        stack.getChildren().add(slot);
        if (stack.getChildren().size() > MOST) {
            stack.getChildren().remove(0);
        }
        if (toast.fades()) {
            fadeLater(slot, toast.offer().isPresent() || !toast.lines().isEmpty() ? TIME_TO_ACT : BRIEF);
        }
        return dismiss;
    }

    /** Shows a warning. Any thread may call this. */
    public void warn(String text) {
        Platform.runLater(() -> show(Toast.of(Tone.WARNING, text)));
    }

    /** Takes the newest toast away. */
    public void dismissNewest() {
        if (!stack.getChildren().isEmpty()) {
            stack.getChildren().remove(stack.getChildren().size() - 1);
        }
    }

    /** Shows a failure: its own sentence if it was foreseen, and otherwise its trace on request. */
    public void failure(Throwable failure) {
        if (failure instanceof CatbellException) {
            show(Toast.of(Tone.DANGER, "That did not work", requireNonNullElse(failure.getMessage(), "")));
            return;
        }
        log.record(failure);
        show(Toast.of(Tone.DANGER, "Something unexpected went wrong", Secrets.maskInside(failure.toString()))
                .offering("Details", () -> showText("Details for a bug report", WindowLog.traceOf(failure))));
    }

    /** Takes away the toasts that have this title, because it no longer holds. */
    public void withdraw(String title) {
        stack.getChildren().removeIf(slot -> viewIn(slot).title().equals(title));
    }

    private void foldOlder() {
        List<Node> slots = stack.getChildren();
        slots.forEach(slot -> viewIn(slot).setFolded(!slot.equals(slots.get(slots.size() - 1))));
    }

    private static ToastView viewIn(Node slot) {
        return (ToastView) ((StackPane) slot).getChildren().get(0);
    }

    private void showText(String title, String text) {
        TextArea area = Ui.code(title, text);
        area.setWrapText(true);
        dialogs.open(title, area).large();
    }

    private void fadeLater(Node slot, Duration delay) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, Platform::runLater)
                .execute(() -> {
                    if (slot.getScene() != null && (slot.isHover() || slot.isFocusWithin())) {
                        fadeLater(slot, BRIEF);
                    } else {
                        stack.getChildren().remove(slot);
                    }
                });
    }
}
