package dev.catbell.client.fields;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One populator's calls on all nodes.
 *
 * @param option empty if it always runs
 * @param fields the fields that make it run
 */
public record PopulatorCost(
        String converter, String populator, String option, List<String> fields, long calls, long nanos) {
    /** Each populator once, the costliest first. */
    public static List<PopulatorCost> of(Collection<NodeFields> nodes) {
        Map<String, List<String>> rules = NodeFields.optionRules(nodes).asMap();
        Map<List<String>, PopulatorCost> costs = new LinkedHashMap<>();
        nodes.stream().flatMap(node -> node.populators().stream()).forEach(timing -> {
            List<String> fields = rules.entrySet().stream()
                    .filter(rule -> rule.getValue().contains(timing.option()))
                    .map(Map.Entry::getKey)
                    .toList();
            PopulatorCost cost = new PopulatorCost(
                    timing.converter(), timing.populator(), timing.option(), fields, timing.calls(), timing.nanos());
            costs.merge(List.of(timing.converter(), timing.populator(), timing.option()), cost, PopulatorCost::plus);
        });
        return costs.values().stream()
                .sorted(Comparator.comparingLong(PopulatorCost::nanos).reversed())
                .toList();
    }

    /** The mean time of one call. */
    public double millisPerCall() {
        return calls == 0 ? 0 : nanos / 1e6 / calls;
    }

    private PopulatorCost plus(PopulatorCost other) {
        return new PopulatorCost(converter, populator, option, fields, calls + other.calls, nanos + other.nanos);
    }
}
