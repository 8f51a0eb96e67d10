package dev.catbell.gui.widgets;

import dev.catbell.client.table.TextFilter;
import impl.org.controlsfx.skin.AutoCompletePopupSkin;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.control.TextField;
import javafx.stage.PopupWindow;
import org.controlsfx.control.textfield.AutoCompletionBinding;
import org.controlsfx.control.textfield.TextFields;

/** Offers the known names that match what is being typed into a field. */
public final class Completion {
    private static final int MOST_OFFERED = 50;
    private static final int VISIBLE_ROWS = 8;
    private static final int DELAY_MILLIS = 120;

    // Both are read on the thread that ControlsFX starts for each search.
    private volatile List<String> names = List.of();
    private volatile boolean focused;

    private final PopupWindow popup;
    private final TextField field;
    private final Parent list;

    public Completion(TextField field) {
        AutoCompletionBinding<String> binding = TextFields.bindAutoCompletion(
                field, request -> focused ? matching(names, request.getUserText()) : List.<String>of());
        binding.setDelay(DELAY_MILLIS);
        binding.setVisibleRowCount(VISIBLE_ROWS);
        binding.prefWidthProperty().bind(field.widthProperty());
        this.field = field;
        popup = binding.getAutoCompletionPopup();
        popup.setConsumeAutoHidingEvents(false);
        // The list's own stylesheet would win over the app's, and looks up colours that Primer lacks.
        AutoCompletePopupSkin<String> skin = new AutoCompletePopupSkin<>(binding.getAutoCompletionPopup());
        list = (Parent) skin.getNode();
        list.getStylesheets().clear();
        binding.getAutoCompletionPopup().setSkin(skin);
        field.focusedProperty().subscribe(now -> focused = now);
    }

    /** For a field at the window's lower edge, where the list would be pushed up over the field itself. */
    public Completion upwards() {
        popup.setAutoFix(false);
        // ControlsFX puts the list below the field each time that it fills it.
        Runnable place = () -> Platform.runLater(() -> {
            if (popup.isShowing()) {
                popup.setAnchorY(Math.floor(field.localToScreen(0, 0).getY() - list.prefHeight(-1)));
            }
        });
        popup.anchorYProperty().subscribe((before, now) -> place.run());
        popup.showingProperty().subscribe((before, now) -> place.run());
        return this;
    }

    /** Replaces the known names. */
    public void offer(List<String> known) {
        names = known;
    }

    /** Names that begin with the text come first. A whole name gets no offers, so that Enter takes it as it is. */
    static List<String> matching(List<String> names, String typed) {
        String text = typed.strip();
        if (text.isEmpty() || names.contains(text)) {
            return List.of();
        }
        TextFilter words = new TextFilter(text);
        return names.stream()
                .filter(name -> words.matches(name.toLowerCase(Locale.ROOT)))
                .distinct()
                .sorted(Comparator.comparing(name -> !name.regionMatches(true, 0, text, 0, text.length())))
                .limit(MOST_OFFERED)
                .toList();
    }
}
