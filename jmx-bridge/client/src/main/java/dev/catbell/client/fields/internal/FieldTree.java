package dev.catbell.client.fields.internal;

import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldLimits;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.FieldsParser;
import dev.catbell.common.fields.Levels;
import dev.catbell.common.fields.OptionRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code fields} value selects, as far as that is known.
 *
 * @param rows with a schema, the selected fields and the levels that are not known; without, the items as written
 * @param options the populator options that the selected fields need
 * @param possibleOptions further options that the levels which are not known may need
 * @param warnings what may be wrong with the value, though Catbell cannot be sure
 * @param notes where the levels come from, and why some are not known
 */
public record FieldTree(
        List<FieldNode> rows,
        List<String> options,
        List<String> possibleOptions,
        List<String> warnings,
        List<String> notes) {
    /** About three screens. */
    public static final int SHORT_VIEW_ROWS = 120;
    /** The most rows of a whole tree: the platform's default limit. */
    public static final int MAX_ROWS = FieldLimits.PLATFORM.size();
    /** Only a chain of hundreds of types gets here, and would otherwise exhaust the stack of whoever prints it. */
    private static final int MAX_DEPTH = 200;

    /**
     * Explains a value.
     *
     * @param schema what to check names against; null to check the grammar alone
     * @throws FieldsException for a mistake in what the value itself spells out
     */
    public static FieldTree of(String value, @Nullable FieldType schema, LevelCatalog levels, OptionRules rules) {
        List<FieldItem> items = FieldsParser.parse(value);
        SchemaIndex index = new SchemaIndex(levels);
        LevelExpansion expansion = new LevelExpansion(index, rules);
        Set<String> warnings = new LinkedHashSet<>();
        Set<String> options = new LinkedHashSet<>();
        List<FieldNode> rows;
        if (schema == null) {
            rows = expansion.asWritten(items);
            options.addAll(rules.optionsFor(Levels.productFields(items)));
        } else {
            FieldItem whole = new FieldItem(schema.name(), 0, items, false);
            new WrittenNames(index, warnings::add).check(whole, schema);
            rows = expansion.rows(whole, schema);
        }

        Set<FieldNode> open = unfold(rows, MAX_ROWS);
        List<FieldNode> fields = new ArrayList<>();
        visit(rows, open, fields::add);
        fields.forEach(field -> options.addAll(field.options()));
        List<FieldType> unexplored = new ArrayList<>(expansion.typesWithUnknownLevels());
        if (schema != null && fields.stream().anyMatch(field -> isFolded(field, open))) {
            unexplored.add(schema);
            warnings.add(String.format(
                    Locale.ROOT,
                    "Catbell stopped expanding at %,d rows or %d levels of nesting. Unless its limit was raised, the"
                            + " server refuses a value that selects more than %1$,d fields.",
                    MAX_ROWS,
                    MAX_DEPTH));
        }
        Set<String> possible = rules.optionsFor(index.reachableFieldNames(unexplored));
        possible.removeAll(options);
        return new FieldTree(
                rows, List.copyOf(options), List.copyOf(possible), List.copyOf(warnings), notes(levels, expansion));
    }

    /**
     * The rows to show unfolded so that about {@code maxRows} are in view. Lists that the value spells out are always
     * open; after them, the rows nearest to the top. A level that is not known is never among them.
     */
    public Set<FieldNode> unfolded(int maxRows) {
        return unfold(rows, maxRows);
    }

    /** Whether a field has selected fields that {@link #unfolded} leaves out of view. */
    public static boolean isFolded(FieldNode row, Set<FieldNode> unfolded) {
        return row.kind() == FieldNode.Kind.FIELD
                && !unfolded.contains(row)
                && !row.children().isEmpty();
    }

    private static Set<FieldNode> unfold(List<FieldNode> top, int maxRows) {
        Set<FieldNode> open = new HashSet<>();
        int shown = top.size() + openWrittenLists(top, open);
        List<FieldNode> tier = top;
        for (int depth = 1; depth < MAX_DEPTH && !tier.isEmpty(); depth++) {
            List<FieldNode> next = new ArrayList<>();
            for (FieldNode row : tier) {
                if (isFolded(row, open)) {
                    shown += row.children().size();
                    if (shown > maxRows) {
                        return open;
                    }
                    open.add(row);
                }
                if (open.contains(row)) {
                    next.addAll(row.children());
                }
            }
            tier = next;
        }
        return open;
    }

    /** Gives the number of rows that this brings into view. */
    private static int openWrittenLists(List<FieldNode> rows, Set<FieldNode> open) {
        int shown = 0;
        for (FieldNode row : rows) {
            if (row.hasWrittenList()) {
                open.add(row);
                shown += row.children().size() + openWrittenLists(row.children(), open);
            }
        }
        return shown;
    }

    private static void visit(List<FieldNode> rows, Set<FieldNode> open, Consumer<FieldNode> action) {
        for (FieldNode row : rows) {
            action.accept(row);
            if (open.contains(row)) {
                visit(row.children(), open, action);
            }
        }
    }

    private static List<String> notes(LevelCatalog levels, LevelExpansion expansion) {
        List<String> notes = new ArrayList<>();
        if (!levels.origin().isEmpty()) {
            notes.add("The level mappings are from " + levels.origin() + ".");
        }
        if (!expansion.typesWithStandardLevels().isEmpty()) {
            notes.add("SAP's standard levels are assumed for " + String.join(", ", expansion.typesWithStandardLevels())
                    + ". Extensions can add fields to them.");
        }
        if (!expansion.typesWithUnknownLevels().isEmpty()) {
            notes.add("Some levels are not known. " + levels.whyUnknown());
        }
        return notes;
    }
}
