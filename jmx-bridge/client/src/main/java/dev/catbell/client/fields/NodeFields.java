package dev.catbell.client.fields;

import dev.catbell.api.fields.FieldOptions;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.fields.PopulatorTiming;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.fields.OptionRules;
import java.util.Collection;
import java.util.List;

/** What a node with Catbell's Spring library tells about its converters. Both lists are empty without the library. */
public record NodeFields(List<PopulatorTiming> populators, List<FieldOptions> rules) {
    /** Asks a node; for {@link Fleet#read}. */
    public static NodeFields fetch(Node node) {
        FieldsMXBean fields = node.bean(FieldsMXBean.class);
        return new NodeFields(fields.getPopulators(), fields.getOptionRules());
    }

    /** The nodes' own rules or, where they have none, the usual ones for products. */
    public static OptionRules optionRules(Collection<NodeFields> nodes) {
        OptionRules rules = OptionRules.NONE;
        for (FieldOptions rule :
                nodes.stream().flatMap(node -> node.rules().stream()).toList()) {
            rules = rules.with(rule.field(), rule.options().toArray(String[]::new));
        }
        return rules.asMap().isEmpty() ? OptionRules.PRODUCT : rules;
    }
}
