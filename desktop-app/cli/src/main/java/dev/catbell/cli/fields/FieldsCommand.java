package dev.catbell.cli.fields;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.JsonObject;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.cli.shell.TextTable;
import dev.catbell.cli.shell.UsageException;
import dev.catbell.client.fields.FieldsExplanation;
import dev.catbell.client.fields.NodeFields;
import dev.catbell.client.fields.PopulatorCost;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell fields}. */
@Command(addMethodSubcommands = false, description = "Look into OCC's fields parameter.")
public final class FieldsCommand {
    private final CommandContext context;

    public FieldsCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "Show a value as a tree, point at a mistake, and tell which options it needs.")
    int explain(
            @Parameters(paramLabel = "FIELDS", description = "Such as 'code,price(value),images(FULL)'.") String value,
            @Option(
                            names = "--type",
                            paramLabel = "SCHEMA",
                            description = "Check the names against this schema, of a node or of --spec.")
                    @Nullable
                    String type,
            @Option(names = "--spec", paramLabel = "FILE", description = "An OpenAPI file; then no node is needed.")
                    @Nullable
                    Path spec,
            @Mixin NodeOptions where) {
        if (spec != null && type == null) {
            throw new UsageException("--spec needs --type, the schema to check against, such as Product.");
        }
        if (spec != null || (type == null && !where.given())) {
            return show(
                    value,
                    spec == null || type == null
                            ? null
                            : OpenApi.read(spec, context.terminal()::warn).schema(type),
                    List.of(),
                    where.json());
        }
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, NodeFields> answers = nodes.read(NodeFields::fetch);
            if (answers.isEmpty()) {
                return ExitStatus.FAILED;
            }
            FieldType schema = type == null
                    ? null
                    : OpenApi.fetchFromOne(nodes.session().fleet(), nodes.target(), "")
                            .schema(type);
            return Math.max(show(value, schema, answers.values(), where.json()), nodes.status());
        }
    }

    private int show(String value, @Nullable FieldType schema, Collection<NodeFields> nodes, boolean json) {
        Terminal terminal = context.terminal();
        FieldsExplanation explanation;
        try {
            explanation = FieldsExplanation.of(value, schema, NodeFields.optionRules(nodes));
        } catch (FieldsException mistake) {
            if (json) {
                terminal.out()
                        .println(JsonObject.of("problem", mistake.problem()).and("position", mistake.position()));
            }
            terminal.warn(mistake.getMessage() + "\n" + mistake.pointInto(value));
            return ExitStatus.FAILED;
        }
        List<PopulatorCost> costs = PopulatorCost.of(nodes).stream()
                .filter(cost -> cost.calls() > 0)
                .toList();
        if (json) {
            terminal.out()
                    .println(JsonObject.of("fields", asJson(explanation.tree()))
                            .and("options", explanation.options())
                            .and(
                                    "populators",
                                    costs.stream()
                                            .map(cost -> JsonObject.of("converter", cost.converter())
                                                    .and("populator", cost.populator())
                                                    .and("option", cost.option())
                                                    .and("fields", cost.fields())
                                                    .and("calls", cost.calls())
                                                    .and("nanos", cost.nanos()))
                                            .toList()));
            return ExitStatus.DONE;
        }
        printTree(explanation.tree(), "");
        terminal.say("\nOptions needed: "
                + (explanation.options().isEmpty() ? "none" : String.join(", ", explanation.options())));
        if (!costs.isEmpty()) {
            terminal.say("");
            costTable(costs, explanation.options()).print(terminal, "");
        }
        return ExitStatus.DONE;
    }

    private void printTree(List<FieldsExplanation.Branch> branches, String indent) {
        for (FieldsExplanation.Branch branch : branches) {
            context.terminal()
                    .say(indent
                            + branch.name()
                            + (branch.type().isEmpty() ? "" : ": " + branch.type())
                            + (branch.options().isEmpty() ? "" : "  [" + String.join(", ", branch.options()) + "]"));
            printTree(branch.children(), indent + "  ");
        }
    }

    private static TextTable costTable(List<PopulatorCost> costs, List<String> needed) {
        TextTable table = new TextTable("POPULATOR", "CONVERTER", "CALLS", "TOTAL", "PER CALL", "RUNS FOR");
        costs.forEach(cost -> table.add(
                cost.populator(),
                cost.converter(),
                Long.toString(cost.calls()),
                Durations.format(Duration.ofNanos(cost.nanos())),
                String.format(Locale.ROOT, "%.2f ms", cost.millisPerCall()),
                cost.option().isEmpty()
                        ? "always"
                        : String.join(", ", cost.fields())
                                + (needed.contains(cost.option()) ? " (in this value)" : "")));
        return table;
    }

    private static List<JsonObject> asJson(List<FieldsExplanation.Branch> branches) {
        return branches.stream()
                .map(branch -> JsonObject.of("name", branch.name())
                        .and("type", branch.type().isEmpty() ? null : branch.type())
                        .and("options", branch.options())
                        .and("fields", asJson(branch.children())))
                .toList();
    }
}
