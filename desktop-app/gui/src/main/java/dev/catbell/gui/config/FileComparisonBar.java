package dev.catbell.gui.config;

import atlantafx.base.theme.Styles;
import dev.catbell.client.config.FileComparison;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.util.List;
import javafx.scene.Node;

/** Starts and stops the comparison of the nodes with a file, and says which file that is. */
final class FileComparisonBar {
    private final ScreenContext context;
    private final ConfigTable values;
    private final NodeQuery<FileComparison> query;
    private final NodeQuery.Source<?, FileComparison> nodesAlone;
    private final Banner banner = new Banner(Tone.PLAIN, Ui.button("Stop comparing", this::stop, Styles.SMALL));

    FileComparisonBar(
            ScreenContext context,
            ConfigTable values,
            NodeQuery<FileComparison> query,
            NodeQuery.Source<?, FileComparison> nodesAlone) {
        this.context = context;
        this.values = values;
        this.query = query;
        this.nodesAlone = nodesAlone;
    }

    Node view() {
        return banner;
    }

    void chooseFile() {
        context.exports().picker().open("Compare with a properties file").ifPresent(file -> {
            banner.show(List.of("Comparing the keys of " + file));
            values.showOnlyDifferences(true);
            query.use(NodeQuery.Source.of(
                    FileComparison::fetch,
                    byNode -> FileComparison.of(byNode, file, context.catbell().variables())));
        });
    }

    private void stop() {
        banner.show(List.of());
        values.showOnlyDifferences(false);
        query.use(nodesAlone);
    }
}
