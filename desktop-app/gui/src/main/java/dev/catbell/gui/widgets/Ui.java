package dev.catbell.gui.widgets;

import java.util.List;
import javafx.collections.FXCollections;
import javafx.geometry.Orientation;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;

/** Short ways to make the usual controls. */
public final class Ui {
    private static final double GAP = 8;

    private Ui() {}

    /** Adds style classes. */
    public static <N extends Node> N styled(N node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    /** Gives an id, and a name for screen readers. */
    public static <N extends Node> N named(N node, String id, String spoken) {
        node.setId(id);
        node.setAccessibleText(spoken);
        return node;
    }

    /** One line of text. */
    public static Label label(String text, String... classes) {
        return styled(new Label(text), classes);
    }

    /** Text that wraps. */
    public static Label paragraph(String text, String... classes) {
        Label label = label(text, classes);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    /** A word on a tinted ground. */
    public static Label pill(String text, Tone tone) {
        return rigid(tone.on(label(text, "pill")));
    }

    /** A field with a hint in it. */
    public static TextField field(String id, String prompt) {
        TextField field = named(new TextField(), id, prompt);
        field.setPromptText(prompt);
        return field;
    }

    /** Fixed-width text that can be selected and not changed. */
    public static TextArea code(String spoken, String text) {
        TextArea area = styled(new TextArea(text), "mono");
        area.setAccessibleText(spoken);
        area.setEditable(false);
        return area;
    }

    /** A button with a text. */
    public static Button button(String text, Runnable action, String... classes) {
        Button button = rigid(styled(new Button(text), classes));
        button.setMnemonicParsing(false);
        button.setOnAction(event -> action.run());
        return button;
    }

    /** A button with an icon and a text. */
    public static Button button(String text, Icon icon, Runnable action, String... classes) {
        Button button = button(text, action, classes);
        button.setGraphic(icon.node());
        return button;
    }

    /** A button that shows only an icon, and says what it does in a tooltip. */
    public static Button iconButton(Icon icon, String meaning, Runnable action) {
        Button button = button("", icon, action, "quiet", "icon-only");
        tipOnHover(button, meaning);
        button.setAccessibleText(meaning);
        return button;
    }

    /** A tooltip that stays long enough to be read. The times are set here, since a compiled stylesheet can hold none. */
    public static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(text);
        tooltip.setShowDelay(Duration.millis(500));
        tooltip.setShowDuration(Duration.seconds(30));
        return tooltip;
    }

    /** Gives a control a tooltip, which is made only when the mouse first comes, because each is a window. */
    public static void tipOnHover(Control control, String text) {
        control.setOnMouseEntered(event -> {
            if (control.getTooltip() == null) {
                control.setTooltip(tooltip(text));
            }
        });
    }

    /** A button that stays down. */
    public static ToggleButton toggle(String text) {
        return rigid(new ToggleButton(text));
    }

    /** A list to choose one from. */
    public static <T> ComboBox<T> choice(String id, String spoken, List<T> items, T chosen) {
        ComboBox<T> choice = named(new ComboBox<>(FXCollections.observableArrayList(items)), id, spoken);
        choice.setValue(chosen);
        return rigid(choice);
    }

    /** An entry of a menu. */
    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    /** Side by side. */
    public static HBox row(Node... children) {
        HBox row = new HBox(GAP, children);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    /** A row with a margin, above or below a table. */
    public static HBox bar(Node... children) {
        return styled(row(children), "strip");
    }

    /** A bar below a table, for what can be done with its rows. */
    public static HBox footer(Node... children) {
        return styled(bar(children), "footer");
    }

    /** One below the other. */
    public static VBox column(Node... children) {
        return new VBox(GAP, children);
    }

    /** Takes up the free room in a row or column. */
    public static Region spacer() {
        return grow(new Region());
    }

    /** Lets a node have the free room in its row or column. */
    public static <N extends Node> N grow(N node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** Keeps a control from being squeezed. */
    public static <R extends Region> R rigid(R region) {
        region.setMinWidth(Region.USE_PREF_SIZE);
        return region;
    }

    /** Scrolls up and down where the content does not fit. */
    public static ScrollPane scrolling(Node content) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    /** Two parts with a divider, which starts at the given share. */
    public static SplitPane split(Orientation orientation, double share, Node first, Node second) {
        SplitPane split = new SplitPane(first, second);
        split.setOrientation(orientation);
        split.setDividerPositions(share);
        return grow(split);
    }

    /** Shows a node, or takes it out of the layout. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    /** Shows a label only while it has a text. */
    public static Label hiddenWhenEmpty(Label label) {
        label.textProperty().subscribe(text -> show(label, !text.isEmpty()));
        return label;
    }
}
