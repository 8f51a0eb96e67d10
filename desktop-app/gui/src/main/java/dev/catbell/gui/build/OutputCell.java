package dev.catbell.gui.build;

import dev.catbell.builder.output.OutputLine;
import dev.catbell.builder.output.Span;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import java.util.Locale;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.HBox;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** One line of a build's output, in the colours that its tool gave it. */
final class OutputCell extends ListCell<OutputLine> {
    private static final int MOST_SPANS = 40;
    private static final int LONGEST_SPAN = 600;

    private final Label lane = Ui.label("", "lane-name");
    private final HBox line = new HBox(lane);

    OutputCell() {
        line.setAlignment(Pos.CENTER_LEFT);
    }

    @Override
    protected void updateItem(@Nullable OutputLine output, boolean empty) {
        super.updateItem(output, empty);
        if (empty || output == null) {
            Tone.PLAIN.on(this).setGraphic(null);
            return;
        }
        lane.setText(output.lane());
        List<Node> parts = line.getChildren();
        int spans = Math.min(MOST_SPANS, output.spans().size());
        while (parts.size() <= spans) {
            parts.add(new Text());
        }
        parts.subList(spans + 1, parts.size()).clear();
        for (int index = 0; index < spans; index++) {
            draw((Text) parts.get(index + 1), output.spans().get(index), output.note());
        }
        (output.problem().isPresent() ? Tone.DANGER : Tone.PLAIN).on(this).setGraphic(line);
        setAccessibleText(output.text());
    }

    private static void draw(Text text, Span span, boolean note) {
        text.setText(Formats.shortened(span.text(), LONGEST_SPAN));
        String colour = note ? "blue" : span.colour().name().toLowerCase(Locale.ROOT);
        List<String> classes =
                span.bold() ? List.of("span", "ansi-" + colour, "strong") : List.of("span", "ansi-" + colour);
        if (!classes.equals(text.getStyleClass())) {
            text.getStyleClass().setAll(classes);
        }
    }
}
