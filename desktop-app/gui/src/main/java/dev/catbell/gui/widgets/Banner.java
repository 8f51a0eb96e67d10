package dev.catbell.gui.widgets;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Collectors;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextArea;
import org.controlsfx.control.PopOver;
import org.controlsfx.control.StatusBar;

/**
 * A strip of remarks above a table. Without any it takes no room. It is a StatusBar because a NotificationPane would lie over the
 * table's filter for as long as a remark holds.
 */
public final class Banner extends StatusBar {
    private static final int MOST_SHOWN = 2;
    private static final int LONGEST_SHOWN = 300;
    private static final double LIST_WIDTH = 640;
    private static final double LIST_HEIGHT = 360;

    private final Button more = Ui.button("", this::showAll, "quiet", Styles.SMALL);
    private List<String> remarks = List.of();

    public Banner(Tone tone, Node... buttons) {
        getLeftItems().add(tone.on(tone.icon().node()));
        getRightItems().add(more);
        getRightItems().addAll(buttons);
        tone.on(Ui.styled(this, "banner")).setMinSize(0, USE_PREF_SIZE);
        show(List.of());
    }

    /** Replaces the remarks. */
    public void show(List<String> sentences) {
        remarks = sentences;
        setText(remarks.stream()
                .limit(MOST_SHOWN)
                .map(remark -> Formats.shortened(remark, LONGEST_SHOWN))
                .collect(Collectors.joining("\n")));
        more.setText(remarks.size() > MOST_SHOWN ? "Show all " + remarks.size() : "Show all");
        Ui.show(
                more,
                remarks.size() > MOST_SHOWN || remarks.stream().anyMatch(remark -> remark.length() > LONGEST_SHOWN));
        Ui.show(this, !remarks.isEmpty());
    }

    /** Its text wraps, which the skin does not reckon with. */
    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computePrefHeight(double width) {
        double inner = width < 0 ? width : width - snappedLeftInset() - snappedRightInset();
        return snappedTopInset()
                + getChildren().stream()
                        .mapToDouble(part -> part.prefHeight(inner))
                        .max()
                        .orElse(0)
                + snappedBottomInset();
    }

    private void showAll() {
        TextArea all = Ui.code("All remarks", String.join("\n\n", remarks));
        all.getStyleClass().remove("mono");
        all.setWrapText(true);
        all.setPrefSize(LIST_WIDTH, LIST_HEIGHT);
        PopOver popOver = new PopOver(all);
        popOver.setArrowLocation(PopOver.ArrowLocation.TOP_RIGHT);
        popOver.setDetachable(false);
        popOver.setAnimated(false);
        // Without a compositor, whatever is transparent around a popup turns white.
        popOver.setArrowSize(0);
        popOver.setCornerRadius(0);
        popOver.getRoot().getStylesheets().addAll(getScene().getStylesheets());
        popOver.show(more, 0);
    }
}
