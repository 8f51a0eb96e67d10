package dev.catbell.gui.fields;

import dev.catbell.client.fields.NodeFields;
import dev.catbell.client.fields.PopulatorCost;
import dev.catbell.client.fields.internal.FieldTree;
import dev.catbell.client.internal.sql.PopulatorSql;
import dev.catbell.common.fields.OptionRules;
import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.table.Column;
import dev.catbell.gui.table.DataTable;
import dev.catbell.gui.widgets.Banner;
import dev.catbell.gui.widgets.EmptyStateView;
import dev.catbell.gui.widgets.Formats;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.widgets.Ui;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Orientation;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;

/** What a {@code fields} value selects, and what the populators behind it cost. */
public final class FieldsScreen extends Screen {
    private static final String EXAMPLE = "code,name,price(formattedValue),images(DEFAULT),stock(stockLevel)";
    private static final Duration PERIOD = Duration.ofSeconds(5);

    private volatile PopulatorSql sql = PopulatorSql.NONE;

    private record Answer(NodeFields fields, PopulatorSql sql) {}

    public FieldsScreen(ScreenContext context) {
        super(context, ScreenId.FIELDS);
        FieldsModel model = new FieldsModel(context.background());
        TextField value = Ui.styled(Ui.field("fields-value", "The value of a fields parameter"), "mono", "filter");
        model.value.bind(value.textProperty());
        Label mistake = Ui.hiddenWhenEmpty(Tone.DANGER.on(Ui.paragraph("", "mono", "snippet")));
        mistake.setMaxWidth(Double.MAX_VALUE);
        Banner warnings = new Banner(Tone.WARNING);
        Label notes = Ui.hiddenWhenEmpty(Ui.paragraph("", "muted", "fine"));
        ExplanationView explanation = new ExplanationView(() -> value.setText(EXAMPLE));

        DataTable<PopulatorCost> table = new DataTable<>(
                "populators", cost -> List.of(cost.converter(), cost.populator(), cost.option()), context.exports());
        table.whenEmpty(new EmptyStateView(
                Icon.CLOCK,
                "No populator is timed",
                "Convert with the library catbell-occ in a webapp, and each populator's cost appears here."));
        List<Column<PopulatorCost>> columns = columns(
                () -> model.verdict.get().explanation().map(FieldTree::options).orElse(List.of()));
        model.verdict.subscribe(verdict -> {
            mistake.setText(verdict.mistake());
            explanation.show(verdict);
            Optional<FieldTree> tree = verdict.explanation();
            notes.setText(String.join(" ", tree.map(FieldTree::notes).orElse(List.of())));
            warnings.show(Stream.concat(
                            tree.stream().flatMap(known -> known.warnings().stream()),
                            model.levels.get().warnings().stream())
                    .toList());
            table.rows().refresh();
        });
        NodeQuery<Collection<Answer>> query = context.query(NodeQuery.Source.fetching(
                node -> new Answer(NodeFields.fetch(node), PopulatorSql.fetch(node)), Map::values));
        query.onValue(answers -> {
            List<NodeFields> nodes = answers.stream().map(Answer::fields).toList();
            sql = PopulatorSql.merge(answers.stream().map(Answer::sql));
            OptionRules rules = NodeFields.optionRules(nodes);
            // New rules rebuild the tree, which would close what the user has opened.
            if (!rules.asMap().equals(model.rules.get().asMap())) {
                model.rules.set(rules);
            }
            table.show(columns, PopulatorCost.of(nodes));
        });
        every(PERIOD, query::poll);
        LevelsChooser levels = new LevelsChooser(context, model);
        addActions(new SchemaChooser(context, model.schema, levels));
        setBody(
                Ui.styled(Ui.column(Ui.row(Ui.grow(value), levels), mistake, notes), "padded", "ruled-below"),
                warnings,
                Ui.split(Orientation.HORIZONTAL, 0.32, explanation, showing(query, table)));
    }

    private List<Column<PopulatorCost>> columns(Supplier<List<String>> needed) {
        return List.of(
                new Column<PopulatorCost>("Populator", 170, PopulatorCost::populator, Column.Trait.GROWS)
                        .explained(PopulatorCost::converter),
                new Column<>("Converter", 170, PopulatorCost::converter, Column.Trait.HIDDEN),
                new Column<PopulatorCost>("Option", 140, cost -> cost.option().isEmpty() ? "always" : cost.option())
                        .pillWhere(cost -> needed.get().contains(cost.option()))
                        .toned(cost -> needed.get().contains(cost.option()) ? Tone.ACCENT : Tone.MUTED),
                new Column<PopulatorCost>(
                        "Fields", 100, cost -> String.join(", ", cost.fields()), Column.Trait.MONO, Column.Trait.GROWS),
                new Column<PopulatorCost>("Calls", 60, cost -> Formats.number(cost.calls()))
                        .counting(PopulatorCost::calls),
                new Column<PopulatorCost>("Per call", 78, cost -> Formats.millis(cost.millisPerCall()))
                        .counting(PopulatorCost::millisPerCall),
                new Column<PopulatorCost>(
                                "SQL a call",
                                78,
                                cost -> sql.perCall(cost).isEmpty() ? Formats.NONE : sql.describe(cost))
                        .counting(cost -> sql.perCall(cost).orElse(-1.0))
                        .explained(cost -> "The statements of one call, while SQL was recorded on Health > SQL"),
                new Column<PopulatorCost>("Total", 82, cost -> Formats.millis(cost.nanos() / 1e6))
                        .counting(PopulatorCost::nanos));
    }
}
