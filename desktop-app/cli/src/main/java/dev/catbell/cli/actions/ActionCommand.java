package dev.catbell.cli.actions;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.actions.Action;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.readings.ActionsReading;
import dev.catbell.client.table.NodeTable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catbell action}. */
@Command(description = "Run the application's own operations on many nodes.")
public final class ActionCommand {
    private final CommandContext context;

    public ActionCommand(CommandContext context) {
        this.context = context;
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
            Readout<NodeTable<Action>> actions = nodes.takeFirst(new ActionsReading(), Arguments.NONE);
            if (actions.nodes().isEmpty()) {
                return ExitStatus.FAILED;
            }
            Action action = Actions.find(actions.value(), name);
            Map<String, String> values = nodes.whileAsking(() -> filled(action, requireNonNullElse(given, Map.of())));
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
                    nodes.last(() -> nodes.session().actions().run(nodes.target(), action, values)),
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
                    + "Usage: catbell action run " + action.name() + " " + ActionsReading.usage(action));
        }
        return values;
    }
}
