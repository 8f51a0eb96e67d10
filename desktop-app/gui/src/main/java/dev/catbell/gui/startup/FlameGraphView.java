package dev.catbell.gui.startup;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.common.text.Durations;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;

/** A flame graph with zoom and search. It paints only the rows in sight, since a stack may be hundreds of frames deep. */
public final class FlameGraphView extends VBox {
    private static final String HINT =
            "Click a frame to zoom in, or use the arrow keys. The application's own frames are orange.";
    // Translucent, so that each suits both themes.
    private static final Color OWN = Color.web("#f0883e", 0.5);
    private static final Color OTHER = Color.web("#8b9bb0", 0.28);
    private static final Color MATCH = Color.web("#a371f7", 0.6);

    private final Canvas canvas = Ui.named(new Canvas(), "flame-graph", "Flame graph");
    private final ScrollBar scroll = new ScrollBar();
    private final TextField search = Ui.field("flame-search", "Search frames; Enter zooms to the widest");
    /** Its font and colour, which follow the theme, are those of the frames' names too. */
    private final Label status = Ui.label(HINT, "fine");

    private final Label matched = Ui.rigid(Ui.label("", "muted"));
    private FlameLayout layout = new FlameLayout(List.of());
    private FlameLayout.Box zoom = layout.whole();

    public FlameGraphView() {
        Pane holder = Ui.grow(new Pane(canvas));
        holder.setMinSize(0, 0);
        holder.setPrefSize(0, 0);
        canvas.widthProperty().bind(holder.widthProperty());
        canvas.heightProperty().bind(holder.heightProperty());
        canvas.setFocusTraversable(true);
        scroll.setOrientation(Orientation.VERTICAL);
        Stream.<ObservableValue<?>>of(
                        canvas.widthProperty(),
                        canvas.heightProperty(),
                        scroll.valueProperty(),
                        search.textProperty(),
                        status.textFillProperty())
                .forEach(input -> input.subscribe((before, now) -> paint()));
        canvas.setOnScroll(event -> scroll.setValue(
                Math.max(0, Math.min(scroll.getMax(), scroll.getValue() - event.getDeltaY() / rowHeight()))));
        canvas.setOnMouseMoved(event ->
                status.setText(under(event).map(FlameGraphView::describe).orElse(HINT)));
        canvas.setOnMouseClicked(event -> {
            canvas.requestFocus();
            under(event).ifPresent(this::zoomTo);
        });
        canvas.setOnKeyPressed(this::move);
        search.setPrefColumnCount(26);
        search.setOnAction(event -> zoomToWidestMatch());
        getChildren()
                .addAll(
                        Ui.bar(search, Ui.button("Reset zoom", () -> zoomTo(layout.whole())), matched),
                        Ui.grow(Ui.styled(new HBox(holder, scroll), "flame-area")),
                        Ui.footer(status));
    }

    public void show(List<FlameFrame> frames) {
        layout = new FlameLayout(frames);
        zoomTo(layout.whole());
        zoomToWidestMatch();
    }

    /** Shows a sentence in place of a graph. */
    public void showMessage(String message) {
        show(List.of());
        status.setText(message);
    }

    /** What is searched for. Setting it leaves the keyboard where it is. */
    public StringProperty searchText() {
        return search.textProperty();
    }

    /** Marks the matching frames, and takes the keyboard. */
    public void search(String text) {
        search.setText(text);
        canvas.requestFocus();
    }

    private void zoomToWidestMatch() {
        layout.matching(search.getText()).stream()
                .max(Comparator.comparingLong(box -> box.frame().millis()))
                .ifPresent(this::zoomTo);
    }

    private void zoomTo(FlameLayout.Box box) {
        zoom = box;
        status.setText(box.depth() < 0 ? HINT : describe(box));
        scroll.setMax(layout.boxes().stream()
                .filter(this::isInZoom)
                .mapToInt(FlameLayout.Box::depth)
                .max()
                .orElse(0));
        scroll.setVisibleAmount(Math.max(1, scroll.getMax() / 4));
        // A few callers stay in sight, as the way back.
        scroll.setValue(Math.max(0, box.depth() - 3));
        paint();
    }

    private void move(KeyEvent event) {
        Optional<FlameLayout.Box> next =
                switch (event.getCode()) {
                    case DOWN -> layout.at(zoom.depth() + 1, (double) zoom.begin());
                    case UP ->
                        Optional.of(layout.at(zoom.depth() - 1, (double) zoom.begin())
                                .orElse(layout.whole()));
                    case RIGHT -> layout.at(zoom.depth(), (double) zoom.end());
                    case LEFT -> layout.at(zoom.depth(), zoom.begin() - 1.0);
                    default -> Optional.empty();
                };
        next.ifPresent(this::zoomTo);
        if (event.getCode().isArrowKey()) {
            event.consume();
        }
    }

    private Optional<FlameLayout.Box> under(MouseEvent event) {
        return layout.at(topRow() + (int) (event.getY() / rowHeight()), zoom.begin() + event.getX() / scale());
    }

    private void paint() {
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        pen.setFont(status.getFont());
        pen.setTextBaseline(VPos.CENTER);
        String wanted = search.getText();
        for (FlameLayout.Box box : layout.boxes()) {
            double y = (box.depth() - topRow()) * rowHeight();
            double x = Math.max(0, box.begin() - zoom.begin()) * scale();
            double width = (Math.min(box.end(), zoom.end()) - zoom.begin()) * scale() - x;
            if (y >= 0 && y < canvas.getHeight() && width >= 1) {
                pen.setFill(
                        FlameLayout.matches(box, wanted) ? MATCH : box.frame().own() ? OWN : OTHER);
                pen.fillRect(x, y, Math.max(1, width - 1), rowHeight() - 1);
                pen.setFill(status.getTextFill());
                pen.fillText(labelOf(box, width), x + 4, y + rowHeight() / 2);
            }
        }
        long millis = layout.matching(wanted).stream()
                .mapToLong(box -> box.frame().millis())
                .sum();
        matched.setText(wanted.isBlank() ? "" : Durations.formatMillis(millis) + " in matching frames");
    }

    /** The class and the method, as far as they fit. */
    private String labelOf(FlameLayout.Box box, double width) {
        String name = box.frame().name();
        String brief = box.depth() == 0 ? name : name.substring(name.lastIndexOf('.', name.lastIndexOf('.') - 1) + 1);
        int room = (int) ((width - 8) / (status.getFont().getSize() * 0.62));
        return brief.length() <= room ? brief : room < 4 ? "" : brief.substring(0, room - 1) + "…";
    }

    private boolean isInZoom(FlameLayout.Box box) {
        return box.begin() < zoom.end() && box.end() > zoom.begin();
    }

    private int topRow() {
        return (int) Math.round(scroll.getValue());
    }

    private double rowHeight() {
        return Math.ceil(status.getFont().getSize() * 1.6);
    }

    private double scale() {
        return canvas.getWidth() / Math.max(1, zoom.frame().millis());
    }

    private static String describe(FlameLayout.Box box) {
        return Durations.formatMillis(box.frame().millis()) + "   "
                + box.frame().name();
    }
}
