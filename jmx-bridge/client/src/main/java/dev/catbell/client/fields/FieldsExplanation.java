package dev.catbell.client.fields;

import dev.catbell.client.fields.internal.FieldNode;
import dev.catbell.client.fields.internal.FieldTree;
import dev.catbell.client.fields.internal.LevelCatalog;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.OptionRules;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@code fields} value as a tree, and the populator options that it needs.
 *
 * @param tree with a schema, the fields that it selects, levels expanded; without, the items as written. A level
 *     whose fields are not known stays as a branch without type or children.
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
        FieldTree tree = FieldTree.of(value, schema, LevelCatalog.STANDARD, rules);
        return new FieldsExplanation(branches(tree.rows(), tree.unfolded(FieldTree.MAX_ROWS)), tree.options());
    }

    private static List<Branch> branches(List<FieldNode> rows, Set<FieldNode> unfolded) {
        return rows.stream()
                .map(row -> new Branch(
                        row.name(),
                        row.type(),
                        row.options(),
                        unfolded.contains(row) ? branches(row.children(), unfolded) : List.of()))
                .toList();
    }
}
