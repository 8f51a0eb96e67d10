package dev.catbell.gui.config;

import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.ConfigDetails;
import dev.catbell.client.config.FileComparison;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.sap.SimilarNotes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the Config screen shows.
 *
 * @param withFile whether the table's last column is a file and not a node
 */
public record ConfigListing(NodeTable<ConfigDetail> table, List<String> warnings, boolean withFile) {
    private static final Set<String> SOURCES_OF_THE_JVM = Set.of("system properties", "environment variables");

    /** The nodes alone, with the application's own values before the JVM's. */
    public static ConfigListing ofNodes(Map<String, List<ConfigDetail>> byNode) {
        NodeTable<ConfigDetail> table = ConfigDetails.table(byNode);
        List<NodeTable.Row<ConfigDetail>> rows = table.rows().stream()
                .sorted(Comparator.comparing(ConfigListing::isOfTheJvm))
                .toList();
        return new ConfigListing(new NodeTable<>(table.columns(), rows), List.of(), false);
    }

    static ConfigListing of(FileComparison comparison) {
        List<NodeTable.Row<ConfigDetail>> rows = comparison.table().rows().stream()
                .map(ConfigListing::withoutRawTexts)
                .toList();
        return new ConfigListing(
                new NodeTable<>(comparison.table().columns(), rows), SimilarNotes.fold(comparison.warnings()), true);
    }

    List<String> keys() {
        return table.rows().stream().map(row -> row.first().entry().key()).toList();
    }

    private static boolean isOfTheJvm(NodeTable.Row<ConfigDetail> row) {
        return row.present()
                .allMatch(detail ->
                        SOURCES_OF_THE_JVM.stream().anyMatch(detail.entry().source()::startsWith));
    }

    private static NodeTable.Row<ConfigDetail> withoutRawTexts(NodeTable.Row<ConfigEntry> row) {
        List<@Nullable ConfigDetail> cells = new ArrayList<>();
        row.cells().forEach(entry -> cells.add(entry == null ? null : new ConfigDetail(entry, "")));
        return new NodeTable.Row<>(row.id(), new ConfigDetail(row.first(), ""), cells, row.differs(), row.searchText());
    }
}
