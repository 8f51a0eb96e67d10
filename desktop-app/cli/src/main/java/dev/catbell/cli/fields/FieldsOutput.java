package dev.catbell.cli.fields;

import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.fields.PopulatorCost;
import dev.catbell.client.fields.internal.FieldNode;
import dev.catbell.client.fields.internal.FieldTree;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.sql.PopulatorSql;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Prints an explained {@code fields} value, as text or as JSON. */
final class FieldsOutput {
    private final Terminal terminal;
    private final FieldTree tree;
    private final List<PopulatorCost> costs;
    private final PopulatorSql sql;
    private final Set<FieldNode> unfolded;
    private final boolean wholeTree;
    private boolean anyFolded;
    private boolean anyUnknown;

    FieldsOutput(Terminal terminal, FieldTree tree, List<PopulatorCost> costs, PopulatorSql sql, boolean wholeTree) {
        this.sql = sql;
        this.terminal = terminal;
        this.tree = tree;
        this.costs = costs;
        this.wholeTree = wholeTree;
        this.unfolded = tree.unfolded(wholeTree ? FieldTree.MAX_ROWS : FieldTree.SHORT_VIEW_ROWS);
    }

    void printText() {
        printRows(tree.rows(), "");
        terminal.say("");
        if (tree.possibleOptions().isEmpty()) {
            terminal.say("Options needed: " + listed(tree.options()));
        } else {
            terminal.say("Options needed by the fields that are known: " + listed(tree.options()));
            terminal.say("Options that the rest may need: " + listed(tree.possibleOptions()));
        }
        if (!costs.isEmpty()) {
            terminal.say("");
            costTable().print(terminal, "");
        }
        tree.notes().forEach(terminal::warn);
        if (anyUnknown) {
            terminal.warn("To read the levels from a node or from files, use --node or --levels.");
        }
        if (anyFolded && !wholeTree) {
            terminal.warn("The tree is folded to keep it short. Add --all to print all of it.");
        }
    }

    void printJson() {
        terminal.out()
                .println(rowsAsJson(tree.rows())
                        .and("options", tree.options())
                        .and("possibleOptions", tree.possibleOptions())
                        .and(
                                "populators",
                                costs.stream()
                                        .map(cost -> asJson(cost)
                                                .and(
                                                        "statementsPerCall",
                                                        sql.perCall(cost).orElse(null)))
                                        .toList())
                        .and("warnings", tree.warnings())
                        .and("notes", tree.notes()));
    }

    private void printRows(List<FieldNode> rows, String indent) {
        for (FieldNode row : rows) {
            boolean folded = FieldTree.isFolded(row, unfolded);
            anyFolded |= folded;
            anyUnknown |= row.kind() == FieldNode.Kind.UNKNOWN_LEVEL;
            String remark = folded ? ChangeText.count(row.children().size(), "row") + " folded" : row.remark();
            terminal.say(indent
                    + (row.kind() == FieldNode.Kind.UNKNOWN_LEVEL ? "? " : "")
                    + row.name()
                    + (row.type().isEmpty() ? "" : ": " + row.type())
                    + (row.options().isEmpty() ? "" : "  [" + String.join(", ", row.options()) + "]")
                    + (remark.isEmpty() ? "" : "  (" + remark + ")"));
            if (unfolded.contains(row)) {
                printRows(row.children(), indent + "  ");
            }
        }
    }

    private TextTable costTable() {
        TextTable table = new TextTable("POPULATOR", "CONVERTER", "CALLS", "TOTAL", "PER CALL", "RUNS FOR");
        costs.forEach(cost -> table.add(
                cost.populator(),
                cost.converter(),
                Long.toString(cost.calls()),
                Durations.format(Duration.ofNanos(cost.nanos())),
                String.format(Locale.ROOT, "%.2f ms", cost.millisPerCall())
                        + (sql.perCall(cost).isEmpty() ? "" : ", " + sql.describe(cost) + " SQL"),
                cost.option().isEmpty()
                        ? "always"
                        : String.join(", ", cost.fields())
                                + (tree.options().contains(cost.option()) ? " (in this value)" : "")));
        return table;
    }

    private JsonObject rowsAsJson(List<FieldNode> rows) {
        return JsonObject.of(
                        "fields",
                        rows.stream()
                                .filter(row -> row.kind() == FieldNode.Kind.FIELD)
                                .map(this::asJson)
                                .toList())
                .and(
                        "unknownLevels",
                        rows.stream()
                                .filter(row -> row.kind() == FieldNode.Kind.UNKNOWN_LEVEL)
                                .map(FieldNode::name)
                                .toList());
    }

    private JsonObject asJson(FieldNode field) {
        return JsonObject.of("name", field.name())
                .andUnlessEmpty("type", field.type())
                .and("options", field.options())
                .andAll(rowsAsJson(unfolded.contains(field) ? field.children() : List.of()))
                .and("folded", FieldTree.isFolded(field, unfolded))
                .andUnlessEmpty("remark", field.remark());
    }

    private static JsonObject asJson(PopulatorCost cost) {
        return JsonObject.of("converter", cost.converter())
                .and("populator", cost.populator())
                .and("option", cost.option())
                .and("fields", cost.fields())
                .and("calls", cost.calls())
                .and("nanos", cost.nanos());
    }

    private static String listed(List<String> options) {
        return options.isEmpty() ? "none" : String.join(", ", options);
    }
}
