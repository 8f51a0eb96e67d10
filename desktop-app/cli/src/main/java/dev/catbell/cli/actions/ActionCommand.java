package dev.catbell.cli.actions;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.actions.Action;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.table.NodeTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catbell action}. */
@Command(addMethodSubcommands = false, description = "Run the application's own operations on many nodes.")
public final class ActionCommand {
    private final CommandContext context;

    public ActionCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "List the MBean operations in the domain catbell.actions.")
    int list(@Mixin FilterWords filter, @Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, List<Action>> answers = nodes.read(Actions::fetch);
            NodeTable<Action> table = filter.apply(Actions.table(answers));
            return nodes.list(
                    answers,
                    () -> JsonObject.cells(
                            table,
                            (json, action) -> json.and("name", action.name())
                                    .and("description", action.description())
                                    .and(
                                            "fields",
                                            action.fields().stream()
                                                    .map(field -> JsonObject.of("name", field.name())
                                                            .and("type", field.type())
                                                            .and("required", field.required())
                                                            .and("choices", field.choices())
                                                            .and("description", field.description()))
                                                    .toList())),
                    () -> TextTable.of(
                            table,
                            1,
                            action -> List.of(action.name(), usage(action), action.description()),
                            "ACTION",
                            "FIELDS",
                            "DESCRIPTION"),
                    filter.nothing("action")
                            + " An application adds one by registering an MXBean in the domain catbell.actions.");
        }
    }

    @Command(description = "Run an action, and show each node's answer.")
    int run(
            @Parameters(index = "0", paramLabel = "NAME") String name,
            @Parameters(
                            index = "1..*",
                            arity = "0..*",
                            paramLabel = "FIELD=VALUE",
                            description = "With - as its value, a secret field is read from standard input.")
                    @Nullable
                    Map<String, String> given,
            @Mixin NodeOptions where,
            @Mixin WriteOptions options) {
        try (SelectedNodes nodes = where.open(context, Actions.DEFAULT_TIMEOUT)) {
            Map<String, List<Action>> answers = nodes.readWithoutCatchUp(Actions::fetch);
            if (answers.isEmpty()) {
                return ExitStatus.FAILED;
            }
            Action action = Actions.find(Actions.table(answers), name);
            Map<String, String> values = filled(action, requireNonNullElse(given, Map.of()));
            if (options.dryRun()) {
                return nodes.report(
                        nodes.session()
                                .fleet()
                                .read(
                                        nodes.target(),
                                        node -> "would run "
                                                + Actions.find(Actions.table(Map.of("", Actions.fetch(node))), name)
                                                        .name()),
                        answer -> answer,
                        (json, answer) -> json.and("answer", answer));
            }
            nodes.confirm(
                    options, "Run " + action.name() + " on " + nodes.target().describe());
            return nodes.report(
                    nodes.session().actions().run(nodes.target(), action, values),
                    answer -> answer,
                    (json, answer) -> json.and("answer", answer));
        }
    }

    private Map<String, String> filled(Action action, Map<String, String> given) {
        Map<String, String> values = new LinkedHashMap<>(given);
        action.fields().stream()
                .filter(field -> field.secret() && "-".equals(given.get(field.name())))
                .forEach(field -> values.put(field.name(), context.terminal().readSecret(field.name())));
        Map<String, String> problems = Actions.check(action, values);
        if (!problems.isEmpty()) {
            throw new UsageException(problems.entrySet().stream()
                            .map(problem -> problem.getKey() + ": " + problem.getValue() + "\n")
                            .collect(Collectors.joining())
                    + "Usage: catbell action run " + action.name() + " " + usage(action));
        }
        return values;
    }

    private static String usage(Action action) {
        return action.fields().stream()
                .map(field -> {
                    String value =
                            switch (field.type()) {
                                case CHOICE -> String.join("|", field.choices());
                                case FLAG -> "true|false";
                                default -> field.type().name();
                            };
                    return field.required() ? field.name() + "=" + value : "[" + field.name() + "=" + value + "]";
                })
                .collect(Collectors.joining(" "));
    }
}
