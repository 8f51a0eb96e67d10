package dev.catbell.gui.caches;

import dev.catbell.client.caches.Finding;
import dev.catbell.client.internal.readings.CacheAdviceReading;
import dev.catbell.gui.details.Fact;
import dev.catbell.gui.details.RowDetails;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import java.util.List;

/** The findings about caching, each with its evidence and its fix. */
public final class AdviceScreen extends Screen {
    public AdviceScreen(ScreenContext context) {
        super(context, ScreenId.CACHE_ADVICE);
        DataTable<Finding> table =
                new DataTable<>("findings", finding -> List.of(finding.rule(), finding.subject()), context.exports());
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
                        .shownAs(finding -> context.workspace().nodeSetNames().briefly(finding.nodes()))
                        .muted(),
                new Column<>("Evidence", 300, Finding::evidence, Column.Trait.HIDDEN),
                new Column<>("Fix", 300, Finding::fix, Column.Trait.HIDDEN));
        NodeQuery<List<Finding>> query = context.query(new CacheAdviceReading());
        query.onValue(findings -> table.show(columns, findings));
        setBody(showing(
                query,
                context.withDetails(
                        table,
                        finding -> new RowDetails(
                                finding.rule().title() + ": " + finding.subject(),
                                List.of(
                                        Fact.text("Evidence", finding.evidence()),
                                        Fact.text("Fix", finding.fix()),
                                        Fact.text("Nodes", String.join(", ", finding.nodes())))))));
    }
}
