package dev.catbell.client.internal.sql;

import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.fields.PopulatorStatements;
import dev.catbell.client.fields.PopulatorCost;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The statements that populators have run while SQL was recorded, on several nodes. */
public record PopulatorSql(List<PopulatorStatements> counts) {
    public static final PopulatorSql NONE = new PopulatorSql(List.of());

    /** Asks a node; for {@link Fleet#read}. */
    public static PopulatorSql fetch(Node node) {
        return new PopulatorSql(Node.ifSupported(node.bean(FieldsMXBean.class)::getPopulatorStatements)
                .orElse(List.of()));
    }

    public static PopulatorSql merge(Stream<PopulatorSql> nodes) {
        return new PopulatorSql(nodes.flatMap(node -> node.counts().stream()).toList());
    }

    /** The mean of one call; nothing if none was recorded. */
    public Optional<Double> perCall(PopulatorCost cost) {
        List<PopulatorStatements> own = counts.stream()
                .filter(count -> count.converter().equals(cost.converter())
                        && count.populator().equals(cost.populator())
                        && count.option().equals(cost.option()))
                .toList();
        long calls = own.stream().mapToLong(PopulatorStatements::calls).sum();
        return calls == 0
                ? Optional.empty()
                : Optional.of((double) own.stream()
                                .mapToLong(PopulatorStatements::statements)
                                .sum()
                        / calls);
    }

    /** {@link #perCall} with at most two decimals; empty if none was recorded. */
    public String describe(PopulatorCost cost) {
        return perCall(cost)
                .map(mean -> String.format(Locale.ROOT, "%.2f", mean).replaceFirst("\\.?0+$", ""))
                .orElse("");
    }
}
