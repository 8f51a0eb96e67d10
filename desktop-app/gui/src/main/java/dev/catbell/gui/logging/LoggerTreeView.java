package dev.catbell.gui.logging;

import dev.catbell.client.internal.listing.LoggerTree;
import dev.catbell.client.internal.listing.NamedLogger;
import dev.catbell.client.table.NodeTable;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.NodeTableView;
import dev.catbell.gui.table.TreeMark;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Tone;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** The loggers as a tree of packages. Filtered or sorted, they are a flat list of whole names. */
final class LoggerTreeView {
    private final NodeTableView<NamedLogger> table;

    /** What the user has folded or unfolded. Other packages are unfolded where the nodes or requests differ below them. */
    private final Map<String, Boolean> chosen = new HashMap<>();

    private LoggerTree tree = LoggerTree.of(Map.of());
    private Set<String> unfolded = Set.of();

    /** The levels that hold for some requests alone, by their loggers. */
    private volatile Map<String, String> forSome = Map.of();

    LoggerTreeView(ScreenContext context) {
        table = context.nodeTable("loggers");
        table.addSwitch("Configured", row -> row.present().anyMatch(NamedLogger::configured));
        table.addSwitch("Differences", NodeTable.Row::differs);
        // The marks and labels of rows that stay in place have changed too.
        table.onShown(table.rows()::refresh);
        table.rows().addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);
    }

    NodeTableView<NamedLogger> table() {
        return table;
    }

    void show(LoggerTree loggers, Map<String, String> levelsForSome) {
        tree = loggers;
        forSome = levelsForSome;
        Column<NodeTable.Row<NamedLogger>> name = NodeTableView.shared(
                        "Logger", 400, NamedLogger::name, Column.Trait.MONO, Column.Trait.GROWS, Column.Trait.CUT_FRONT)
                .shownAs(row -> branchOf(row)
                        .filter(branch -> table.isUntouched())
                        .map(LoggerTree.Branch::label)
                        .orElse(row.first().name()))
                .asTree(this::markOf);
        Column<NamedLogger> level = new Column<NamedLogger>("Level", 130, NamedLogger::level)
                .sortedBy(logger -> LevelStyles.rank(logger.level()))
                .toned(LoggerTreeView::toneOf)
                .pillWhere(NamedLogger::configured)
                .explained(logger -> logger.configured() ? "Configured" : "Inherited");
        Column<NodeTable.Row<NamedLogger>> below = new Column<NodeTable.Row<NamedLogger>>(
                        "Below", 64, row -> descendants(row) == 0 ? "" : Formats.number(descendants(row)))
                .counting(this::descendants)
                .muted();
        Column<NodeTable.Row<NamedLogger>> only = NodeTableView.<NamedLogger>shared(
                        "For some requests", 240, logger -> forSome.getOrDefault(logger.name(), ""))
                .toned(row -> Tone.ACCENT);
        table.show(loggers.table(), List.of(name), level, forSome.isEmpty() ? List.of(below) : List.of(only, below));
        fold();
    }

    /** Folds or unfolds a row's children, and tells whether it has any. */
    boolean toggle(NodeTable.Row<NamedLogger> row) {
        boolean foldable = markOf(row).filter(TreeMark::hasChildren).isPresent();
        if (foldable) {
            chosen.put(row.first().name(), !unfolded.contains(row.first().name()));
            fold();
        }
        return foldable;
    }

    private void fold() {
        Map<String, LoggerTree.Branch> branches = tree.branches();
        Set<String> open = new HashSet<>();
        for (NodeTable.Row<NamedLogger> row : tree.table().rows()) {
            LoggerTree.Branch branch = tree.branchOf(row.first().name());
            if (branch.depth() == 0) {
                open.add(row.first().name());
            } else if (forSome.containsKey(row.first().name())
                    || (row.differs() && row.present().anyMatch(NamedLogger::configured))) {
                ancestors(branches, row.first().name()).forEach(open::add);
            }
        }
        chosen.forEach((name, wanted) -> {
            if (wanted) {
                open.add(name);
            } else {
                open.remove(name);
            }
        });
        unfolded = open;
        table.foldTo(row -> ancestors(branches, row.first().name()).allMatch(open::contains));
    }

    private static Stream<String> ancestors(Map<String, LoggerTree.Branch> branches, String name) {
        UnaryOperator<String> parentOf = child -> Optional.ofNullable(branches.get(child))
                .map(LoggerTree.Branch::parent)
                .orElse("");
        return Stream.iterate(parentOf.apply(name), parent -> !parent.isEmpty(), parentOf);
    }

    private void onKey(KeyEvent event) {
        boolean right = event.getCode() == KeyCode.RIGHT;
        if (right || event.getCode() == KeyCode.LEFT) {
            table.selected()
                    .filter(row -> unfolded.contains(row.first().name()) != right)
                    .filter(this::toggle)
                    .ifPresent(row -> event.consume());
        }
    }

    private Optional<TreeMark> markOf(NodeTable.Row<NamedLogger> row) {
        return branchOf(row)
                .filter(branch -> table.isUntouched())
                .map(branch -> new TreeMark(
                        branch.depth(),
                        branch.descendants() > 0,
                        unfolded.contains(row.first().name()),
                        () -> toggle(row)));
    }

    /** Empty for a row of the reading before, which stays on the screen for a moment. */
    private Optional<LoggerTree.Branch> branchOf(NodeTable.Row<NamedLogger> row) {
        return Optional.ofNullable(tree.branches().get(row.first().name()));
    }

    private int descendants(NodeTable.Row<NamedLogger> row) {
        return branchOf(row).map(LoggerTree.Branch::descendants).orElse(0);
    }

    private static Tone toneOf(NamedLogger logger) {
        Tone tone = LevelStyles.toneOf(logger.level());
        return logger.configured() || tone == Tone.ACCENT ? tone : Tone.MUTED;
    }
}
