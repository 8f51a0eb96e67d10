package dev.catbell.gui.mbeans;

import atlantafx.base.theme.Styles;
import dev.catbell.api.mbeans.MBeanAttribute;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.client.health.internal.PresentHealth;
import dev.catbell.client.internal.listing.ValueGroup;
import dev.catbell.client.internal.listing.ValueSummary;
import dev.catbell.client.mbeans.internal.AttributeTable;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.mbeans.TypedText;
import dev.catbell.gui.charts.TimeCharts;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Ui;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;

/** The selected attribute or part: a live chart if it is a number, and otherwise its whole text on each node. */
final class ValuePane extends VBox {
    private static final double HEIGHT = 250;

    private final ScreenContext context;
    private final Label title = Ui.rigid(Ui.label("", "strong"));
    private final Label about = Ui.label("", "muted", "fine");
    private final BooleanProperty notSettable = new SimpleBooleanProperty(true);
    private final Button set;
    private final TimeCharts<Point> chart = Ui.grow(new TimeCharts<>(
            Point::time,
            List.of(TimeCharts.Plot.following("Since it was selected", point -> OptionalDouble.of(point.value())))));
    private final Map<String, List<Point>> points = new LinkedHashMap<>();
    private final TextArea text = Ui.grow(Ui.code("The whole value", ""));
    private final Node head;
    private List<?> shown = List.of();

    private record Point(Instant time, double value) {}

    ValuePane(ScreenContext context, Runnable onSet) {
        this.context = context;
        set = context.writes().disabledWhenReadOnly(Ui.button("Set…", onSet, Styles.SMALL), notSettable);
        text.setWrapText(true);
        head = Ui.footer(title, about, Ui.spacer(), set);
        VBox.setMargin(text, new Insets(0, 16, 12, 16));
        Ui.styled(this, "details");
        setMinHeight(HEIGHT);
        setPrefHeight(HEIGHT);
        setMaxHeight(HEIGHT);
    }

    void show(NodeTable<MBeanValue> table, NodeTable.Row<MBeanValue> row, Optional<MBeanAttribute> attribute) {
        List<?> now = List.of(context.scope(), row.id());
        if (!now.equals(shown)) {
            // Until the next reading, the table still has the nodes that were selected before.
            boolean sameNodes = shown.isEmpty() || shown.get(0).equals(context.scope());
            shown = now;
            points.clear();
            record(sameNodes ? table.byColumn(row) : Map.of());
        }
        title.setText(Formats.shortened(AttributeTable.nameOf(row.first()), 50));
        about.setText(attribute
                .map(known -> TypedText.simpleName(known.type())
                        + (known.description().isEmpty() ? "" : " · " + known.description()))
                .orElse(""));
        Ui.show(set, row.first().writable());
        notSettable.set(
                attribute.flatMap(known -> TypedText.syntaxOf(known.type())).isEmpty());
        boolean numeric =
                row.present().anyMatch(value -> AttributeTable.number(value).isPresent());
        Node body = numeric ? chart : text;
        if (!getChildren().contains(body)) {
            getChildren().setAll(head, body);
        }
        String whole = wholeText(table, row);
        // Setting the same text again would lose the user's place in it.
        if (!whole.equals(text.getText())) {
            text.setText(whole);
        }
    }

    /** Adds a reading to the chart. */
    void record(Map<String, MBeanValue> byNode) {
        Instant now = Instant.now();
        byNode.forEach((node, value) -> AttributeTable.number(value)
                .ifPresent(number -> points.computeIfAbsent(node, first -> new ArrayList<>())
                        .add(new Point(now, number.doubleValue()))));
        points.values().forEach(line -> line.removeIf(point -> point.time().isBefore(now.minus(PresentHealth.RECENT))));
        points.values().removeIf(List::isEmpty);
        chart.show("", points);
    }

    private String wholeText(NodeTable<MBeanValue> table, NodeTable.Row<MBeanValue> row) {
        List<ValueGroup<MBeanValue>> groups = ValueGroup.of(table.columns(), row, AttributeTable::shown);
        return groups.stream()
                .map(group -> (groups.size() == 1
                                ? ""
                                : context.workspace().nodeSetNames().among(group.nodes(), table.columns()) + ":\n")
                        + group.cell().map(AttributeTable::shown).orElse(ValueSummary.ABSENT))
                .collect(Collectors.joining("\n\n"));
    }
}
