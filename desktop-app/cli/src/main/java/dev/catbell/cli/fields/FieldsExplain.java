package dev.catbell.cli.fields;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.fields.NodeFields;
import dev.catbell.client.fields.PopulatorCost;
import dev.catbell.client.fields.internal.FieldTree;
import dev.catbell.client.fields.internal.LevelCatalog;
import dev.catbell.client.fields.internal.NodeLevels;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.sql.PopulatorSql;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments and the work of {@code catbell fields explain}. */
final class FieldsExplain {
    @Parameters(paramLabel = "FIELDS", description = "Such as 'code,price(value),images(FULL)'.")
    String value = "";

    @Option(
            names = "--type",
            paramLabel = "SCHEMA",
            description = "Check the names against this schema, of a node or of --spec.")
    @Nullable
    String type;

    @Option(names = "--spec", paramLabel = "FILE", description = "An OpenAPI file; then no node is needed.")
    @Nullable
    Path spec;

    @Option(
            names = "--levels",
            paramLabel = "PATH",
            description = "Read the level mappings from this Spring XML file or folder, not from a node. Repeatable.")
    List<Path> levelFiles = new ArrayList<>();

    @Option(names = "--all", description = "Print every selected field. Without it, a long tree is folded.")
    boolean all;

    @Mixin
    NodeOptions where = new NodeOptions();

    private record Answer(NodeFields fields, NodeLevels levels, PopulatorSql sql) {}

    private PopulatorSql sql = PopulatorSql.NONE;

    int run(CommandContext context) {
        String schema = type;
        if (schema == null && (spec != null || !levelFiles.isEmpty())) {
            throw new UsageException((spec != null ? "--spec" : "--levels")
                    + " needs --type, the schema to check against, such as Product.");
        }
        Terminal terminal = context.terminal();
        LevelCatalog fromFiles = levelFiles.isEmpty()
                ? LevelCatalog.STANDARD
                : LevelCatalog.ofFiles(levelFiles, context.catbell().variables(), terminal::warn);
        OpenApi saved = spec == null ? null : OpenApi.read(spec, terminal::warn);
        if (!where.given() && (schema == null || saved != null)) {
            return show(terminal, schema == null || saved == null ? null : saved.schema(schema), fromFiles, List.of());
        }
        try (SelectedNodes nodes = where.open(context)) {
            boolean needsLevels = schema != null && levelFiles.isEmpty();
            Map<String, Answer> answers = nodes.read(node -> new Answer(
                    NodeFields.fetch(node),
                    needsLevels ? NodeLevels.fetch(node) : new NodeLevels(List.of(), ""),
                    PopulatorSql.fetch(node)));
            sql = PopulatorSql.merge(answers.values().stream().map(Answer::sql));
            if (answers.isEmpty() && saved == null) {
                return ExitStatus.FAILED;
            }
            List<NodeFields> converters =
                    answers.values().stream().map(Answer::fields).toList();
            if (schema == null) {
                return Math.max(show(terminal, null, fromFiles, converters), nodes.status());
            }
            OpenApi document =
                    saved != null ? saved : OpenApi.fetchFromOne(nodes.session().fleet(), nodes.target(), "");
            Map<String, NodeLevels> byNode = new LinkedHashMap<>();
            answers.forEach((node, answer) -> byNode.put(node, answer.levels()));
            LevelCatalog levels = needsLevels ? LevelCatalog.ofNodes(byNode, document, terminal::warn) : fromFiles;
            int status = show(terminal, document.schema(schema), levels, converters);
            // With a saved document the nodes only add detail, so a node that is down is named and fails nothing.
            return saved != null ? status : Math.max(status, nodes.status());
        }
    }

    private int show(Terminal terminal, @Nullable FieldType schema, LevelCatalog levels, Collection<NodeFields> nodes) {
        FieldTree tree;
        try {
            tree = FieldTree.of(value, schema, levels, NodeFields.optionRules(nodes));
        } catch (FieldsException mistake) {
            if (where.json()) {
                terminal.out()
                        .println(JsonObject.of("problem", mistake.problem()).and("position", mistake.position()));
            }
            terminal.warn(mistake.getMessage() + "\n" + mistake.pointInto(value));
            return ExitStatus.FAILED;
        }
        List<PopulatorCost> costs = PopulatorCost.of(nodes).stream()
                .filter(cost -> cost.calls() > 0)
                .toList();
        FieldsOutput output = new FieldsOutput(terminal, tree, costs, sql, all || where.json());
        if (where.json()) {
            output.printJson();
        } else {
            output.printText();
        }
        tree.warnings().forEach(terminal::warn);
        return ExitStatus.DONE;
    }
}
