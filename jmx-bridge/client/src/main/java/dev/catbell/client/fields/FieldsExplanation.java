package dev.catbell.client.fields;

import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldSet;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.FieldsParser;
import dev.catbell.common.fields.Levels;
import dev.catbell.common.fields.OptionRules;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@code fields} value as a tree, and the populator options that it needs.
 *
 * @param tree with a schema, the fields that it selects, levels expanded; without, the items as written
 */
public record FieldsExplanation(List<Branch> tree, List<String> options) {
    /**
     * One field or level.
     *
     * @param type its type's name; empty without a schema
     * @param options the options that it needs
     */
    public record Branch(String name, String type, List<String> options, List<Branch> children) {}

    /**
     * Explains a value.
     *
     * @param schema what to check names against; null to check the grammar alone
     * @throws FieldsException with the position of a mistake
     */
    public static FieldsExplanation of(String value, @Nullable FieldType schema, OptionRules rules) {
        if (schema == null) {
            List<FieldItem> items = FieldsParser.parse(value);
            return explained(written(items, rules), rules.optionsFor(Levels.productFields(items)));
        }
        return explained(expanded(FieldSet.of(value, schema), rules), Set.of());
    }

    private static FieldsExplanation explained(List<Branch> tree, Set<String> throughLevels) {
        Set<String> options = new LinkedHashSet<>(throughLevels);
        collectOptions(tree, options);
        return new FieldsExplanation(tree, List.copyOf(options));
    }

    private static void collectOptions(List<Branch> branches, Set<String> options) {
        for (Branch branch : branches) {
            options.addAll(branch.options());
            collectOptions(branch.children(), options);
        }
    }

    private static List<Branch> written(List<FieldItem> items, OptionRules rules) {
        return items.stream()
                .map(item ->
                        new Branch(item.name(), "", optionsOf(item.name(), rules), written(item.children(), rules)))
                .toList();
    }

    private static List<Branch> expanded(FieldSet set, OptionRules rules) {
        return set.fields().entrySet().stream()
                .map(field -> new Branch(
                        field.getKey(),
                        field.getValue().type().name(),
                        optionsOf(field.getKey(), rules),
                        expanded(field.getValue(), rules)))
                .toList();
    }

    private static List<String> optionsOf(String field, OptionRules rules) {
        return List.copyOf(rules.optionsFor(List.of(field)));
    }
}
