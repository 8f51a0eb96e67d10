package dev.catbell.gui.widgets;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/** A strip of remarks above a table. Without any it takes no room. */
public final class Banner extends HBox {
    private static final int FOLDED = 2;
    private static final int MOST = 12;

    private final Label text = Ui.paragraph("");
    private final Button more = Ui.button("", this::unfold, "quiet", Styles.SMALL);
    private List<String> remarks = List.of();
    private boolean folded = true;

    public Banner(Tone tone, Node... buttons) {
        getChildren().addAll(tone.on(tone.icon().node()), text, Ui.spacer(), more);
        getChildren().addAll(buttons);
        tone.on(Ui.styled(this, "banner"));
        show(List.of());
    }

    /** Replaces the remarks. */
    public void show(List<String> sentences) {
        remarks = sentences;
        int shown = Math.min(remarks.size(), folded ? FOLDED : MOST);
        int rest = remarks.size() - shown;
        text.setText(
                String.join("\n", remarks.subList(0, shown)) + (folded || rest == 0 ? "" : "\nand " + rest + " more"));
        more.setText(folded ? rest + " more" : "Fewer");
        Ui.show(more, remarks.size() > FOLDED);
        Ui.show(this, !remarks.isEmpty());
    }

    private void unfold() {
        folded = !folded;
        show(remarks);
    }
}
