package dev.catbell.gui.toasts;

import atlantafx.base.theme.Styles;
import dev.catbell.client.internal.listing.NodeSetNames;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One toast: the outcome, each node's part, and its button. */
final class ToastView extends VBox {
    private static final int MOST_LINES = 5;
    private static final int LONGEST_DETAIL = 170;
    private static final int LONGEST_REPEATED = 50;
    private static final int LONGEST_NOTE = 400;

    private final Toast toast;
    private final VBox body = Ui.styled(new VBox(), "body");
    private final Button more;

    ToastView(Toast toast, Runnable dismiss, Runnable showAll) {
        this.toast = toast;
        more = Ui.button("Show all", showAll, Styles.SMALL, "quiet");
        Label title = Ui.paragraph(Formats.shortened(toast.title(), LONGEST_NOTE), "strong");
        HBox head = Ui.row(toast.tone().on(toast.tone().icon().node(18)), title, Ui.spacer(), more);
        toast.offer()
                .ifPresent(offer -> head.getChildren()
                        .add(Ui.button(
                                offer.verb(),
                                () -> {
                                    dismiss.run();
                                    offer.action().run();
                                },
                                Styles.SMALL,
                                "offer")));
        head.getChildren().add(Ui.iconButton(Icon.CLOSE, "Dismiss", dismiss));
        if (!toast.lines().isEmpty()) {
            body.getChildren().add(lines(toast.lines().size() > MOST_LINES ? folded(toast.lines()) : toast.lines()));
        }
        toast.notes()
                .forEach(note ->
                        body.getChildren().add(Ui.paragraph(Formats.shortened(note, LONGEST_NOTE), "muted", "fine")));
        setFolded(false);
        getChildren().addAll(head, body);
        setAccessibleText(toast.text());
        toast.tone().on(Ui.styled(this, "toast"));
    }

    String title() {
        return toast.title();
    }

    /** A folded one is a single line, and has the rest behind a button. */
    void setFolded(boolean folded) {
        boolean hasBody = !body.getChildren().isEmpty();
        Ui.show(body, hasBody && !folded);
        Ui.show(more, folded ? hasBody : isCut(toast));
    }

    private static boolean isCut(Toast toast) {
        return toast.lines().size() > MOST_LINES
                || toast.lines().stream().anyMatch(line -> line.detail().length() > LONGEST_DETAIL)
                || toast.notes().stream().anyMatch(note -> note.length() > LONGEST_NOTE);
    }

    /** One line for all the nodes that say the same. */
    private static List<Toast.Line> folded(List<Toast.Line> lines) {
        Map<Toast.Line, List<String>> nodes = new LinkedHashMap<>();
        lines.forEach(line -> nodes.computeIfAbsent(
                        new Toast.Line("", line.status(), line.tone(), line.detail()), same -> new ArrayList<>())
                .add(line.node()));
        return nodes.entrySet().stream()
                .map(same -> new Toast.Line(
                        NodeSetNames.WITHOUT_GROUPS.briefly(same.getValue()),
                        same.getKey().status(),
                        same.getKey().tone(),
                        same.getKey().detail()))
                .toList();
    }

    /** Where not all fit, the nodes with trouble come first. */
    private static Node lines(List<Toast.Line> lines) {
        GridPane grid = new GridPane(10, 4);
        Set<String> told = new HashSet<>();
        lines.stream()
                .sorted(Comparator.comparing(line -> line.tone() == Tone.SUCCESS || line.tone() == Tone.MUTED))
                .limit(MOST_LINES)
                .forEach(line -> {
                    String detail = told.add(line.detail()) || line.detail().length() <= LONGEST_REPEATED
                            ? line.detail()
                            : "The same.";
                    Node[] cells = {
                        Ui.rigid(Ui.label(Formats.shortened(line.node(), 22), "fine")),
                        Ui.rigid(line.tone().on(Ui.label(line.status(), "fine", "strong"))),
                        Ui.paragraph(Formats.shortened(detail, LONGEST_DETAIL), "muted", "fine")
                    };
                    Stream.of(cells).forEach(cell -> GridPane.setValignment(cell, VPos.TOP));
                    grid.addRow(grid.getRowCount(), cells);
                });
        return grid;
    }
}
