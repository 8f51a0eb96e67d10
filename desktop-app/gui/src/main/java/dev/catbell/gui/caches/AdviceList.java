package dev.catbell.gui.caches;

import dev.catbell.client.caches.CacheAdvice;
import dev.catbell.client.caches.Finding;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Form;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The findings about caching, each with its evidence and its fix. */
final class AdviceList {
    final NodeQuery<List<Finding>> query;

    private final DataTable<Finding> table;

    AdviceList(ScreenContext context) {
        table = new DataTable<>("findings", finding -> List.of(finding.rule(), finding.subject()), context.exports());
        table.whenEmpty(new EmptyStateView(
                Icon.OK,
                "Nothing to improve",
                "No cache and no reply seen so far gives cause. Look again after more traffic."));
        table.onShown(table::selectSomething);
        List<Column<Finding>> columns = List.of(
                new Column<Finding>("Finding", 300, finding -> finding.rule().title())
                        .toned(finding ->
                                finding.rule() == Finding.Rule.PRIVATE_REPLY_SHAREABLE ? Tone.DANGER : Tone.PLAIN),
                new Column<>(
                        "About", 300, Finding::subject, Column.Trait.MONO, Column.Trait.GROWS, Column.Trait.CUT_FRONT),
                new Column<Finding>("Nodes", 220, finding -> String.join(", ", finding.nodes()), Column.Trait.GROWS)
                        .muted(),
                new Column<>("Evidence", 300, Finding::evidence, Column.Trait.HIDDEN),
                new Column<>("Fix", 300, Finding::fix, Column.Trait.HIDDEN));
        query = context.query(NodeQuery.Source.of(CacheAdvice::fetch, CacheAdvice::of));
        query.onValue(findings -> table.show(columns, findings));
    }

    Node view() {
        Label evidence = Ui.paragraph("");
        Label fix = Ui.paragraph("");
        Form details = Ui.styled(new Form().add("Evidence", evidence).add("Fix", fix), "padded", "footer");
        table.selection().subscribe(rows -> {
            Ui.show(details, !rows.isEmpty());
            evidence.setText(table.selected().map(Finding::evidence).orElse(""));
            fix.setText(table.selected().map(Finding::fix).orElse(""));
        });
        return new VBox(table, details);
    }
}
