package dev.catbell.gui.overview;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.nodes.HealthStyle;
import dev.catbell.gui.nodes.NodeAlarms;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Side;
import org.controlsfx.control.MasterDetailPane;

/** Many nodes, one line each and the worst first. The selected one has its card beside the list. */
final class NodeList extends MasterDetailPane {
    private static final double LIST_SHARE = 0.69;
    private static final Comparator<NodeView> ORDER =
            HealthStyle.WORST_FIRST.thenComparing(node -> !heapOf(node).nearlyFull());

    private final DataTable<NodeView> table;
    private final NodeCard card;
    private final List<Column<NodeView>> columns = List.of(
            new Column<NodeView>("State", 116, node -> HealthStyle.of(node).word())
                    .toned(node -> HealthStyle.of(node).tone())
                    .pillWhere(node -> true),
            new Column<>("Node", 120, NodeView::name),
            new Column<NodeView>("Groups", 90, node -> String.join(", ", node.groups())).muted(),
            new Column<NodeView>("Status", 130, this::statusOf, Column.Trait.GROWS)
                    .toned(node -> HealthStyle.of(node).tone() == Tone.DANGER ? Tone.DANGER : Tone.PLAIN),
            ofStatus(
                            "Heap",
                            56,
                            status -> status.heapMax() > 0
                                    ? Formats.percent(HeapUse.of(status).share())
                                    : Formats.NONE)
                    .counting(node -> heapOf(node).share())
                    .toned(node -> heapOf(node).nearlyFull() ? Tone.DANGER : Tone.PLAIN)
                    .explained(node -> heapOf(node).describe()),
            ofStatus("Up for", 64, status -> Formats.roughly(status.uptimeMillis()))
                    .counting(node -> number(node, NodeStatus::uptimeMillis)),
            ofStatus("Changes", 72, status -> Formats.number(status.activeChanges()))
                    .counting(node -> number(node, NodeStatus::activeChanges))
                    .toned(node -> number(node, NodeStatus::activeChanges) > 0 ? Tone.WARNING : Tone.MUTED),
            new Column<>("Address", 160, NodeView::address, Column.Trait.HIDDEN));
    private volatile NodeFacts known = NodeFacts.NONE;

    NodeList(ScreenContext context) {
        super(Side.RIGHT, false);
        table = new DataTable<>("nodes", NodeView::id, context.exports());
        card = Ui.styled(new NodeCard(context), "beside-list");
        setMasterNode(table);
        setDetailNode(Ui.scrolling(card));
        setAnimated(false);
        setDividerPosition(LIST_SHARE);
        setMinHeight(0);
        table.selection().subscribe(rows -> {
            setShowDetailNode(rows.size() == 1);
            table.selected().ifPresent(node -> card.show(node, known));
        });
    }

    void show(List<NodeView> nodes, NodeFacts latest) {
        known = latest;
        table.show(columns, nodes.stream().sorted(ORDER).toList());
    }

    private String statusOf(NodeView node) {
        return Stream.of(known.codeOf(node).sentences(), List.of(NodeAlarms.summary(node)), known.activitiesOf(node))
                .flatMap(List::stream)
                .distinct()
                .collect(Collectors.joining("  ·  "));
    }

    private static Column<NodeView> ofStatus(String title, double width, Function<NodeStatus, String> text) {
        return new Column<>(
                title,
                width,
                node -> Optional.ofNullable(node.status()).map(text).orElse(Formats.NONE));
    }

    private static double number(NodeView node, ToDoubleFunction<NodeStatus> part) {
        return Optional.ofNullable(node.status()).map(part::applyAsDouble).orElse(0.0);
    }

    private static HeapUse heapOf(NodeView node) {
        return Optional.ofNullable(node.status()).map(HeapUse::of).orElse(new HeapUse(0, 0));
    }
}
