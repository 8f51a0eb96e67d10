package dev.catbell.client.internal.listing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.table.NodeTable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValueSummaryTest {
    private static final NodeTable.Layout<String> LAYOUT =
            new NodeTable.Layout<>(value -> "key", value -> value, Stream::of, value -> true);

    @Test
    void aCommonValueStandsAloneAndWhole() {
        assertThat(briefly(30, node -> "x".repeat(90))).isEqualTo("x".repeat(90));
    }

    @Test
    void theManyAreCountedAndTheFewAreNamed() {
        assertThat(briefly(30, node -> node == 3 || node == 7 ? "DEBUG" : "INFO"))
                .isEqualTo("INFO on 28; DEBUG on shop-3, shop-7");
        assertThat(briefly(3, node -> node == 1 ? null : "on")).isEqualTo("on on shop-2, shop-3; (absent) on shop-1");
    }

    @Test
    void anAbsenceHidesNoValue() {
        assertThat(briefly(30, node -> node == 2 ? "x".repeat(40) : null))
                .isEqualTo("x".repeat(40) + " on shop-2; (absent) on all but shop-2");
    }

    @Test
    void aGroupIsNamedOnlyWhereItIsExactlyThoseNodes() {
        assertThat(briefly(30, node -> node > 26 ? "DEBUG" : "INFO"))
                .isEqualTo("INFO on group storefront; DEBUG on group admin");
        assertThat(briefly(30, node -> node > 27 ? "DEBUG" : "INFO"))
                .isEqualTo("INFO on 27; DEBUG on shop-28, shop-29, shop-30");
    }

    @Test
    void longValuesAreCutToWhereTheyDiffer() {
        String line = briefly(2, node -> "x".repeat(200) + (node == 1 ? "stable" : "canary") + "y".repeat(200));
        assertThat(line).contains("xstabley", "xcanaryy").hasSizeLessThan(100);
    }

    @Test
    void theUnremarkableIsLeftOutAndManyValuesAreCounted() {
        assertThat(briefly(30, node -> node == 3 ? "disabled" : "enabled")).isEqualTo("disabled on shop-3");
        assertThat(briefly(30, String::valueOf)).isEqualTo("30 different values");
    }

    @Test
    void manyNodesAreToldByTheFewThatTheyLeaveOut() {
        List<String> all = List.of("a", "b", "c", "d", "e");
        assertThat(NodeSetNames.WITHOUT_GROUPS.among(all, all)).isEqualTo("all 5 nodes");
        assertThat(NodeSetNames.WITHOUT_GROUPS.among(all.subList(1, 5), all)).isEqualTo("all but a");
        assertThat(NodeSetNames.WITHOUT_GROUPS.among(all.subList(2, 5), all)).isEqualTo("c, d, e");
    }

    private static String briefly(int nodes, IntFunction<String> value) {
        Map<String, List<String>> byNode = new LinkedHashMap<>();
        Map<String, List<String>> groups = new HashMap<>();
        for (int node = 1; node <= nodes; node++) {
            byNode.put("shop-" + node, Stream.ofNullable(value.apply(node)).toList());
            groups.put("shop-" + node, List.of(node > 26 ? "admin" : "storefront"));
        }
        NodeTable<String> table = LAYOUT.join(byNode);
        return new ValueSummary<String>(table.columns(), new NodeSetNames(groups), text -> text)
                .briefly(table.rows().get(0), "enabled");
    }
}
