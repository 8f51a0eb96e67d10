package dev.catbell.cli.errors;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.errors.Errors;
import dev.catbell.client.errors.NodeErrorRules;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.errors.ErrorAttribute;
import dev.catbell.common.errors.ErrorHandling;
import dev.catbell.common.errors.ErrorSetting;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell errors}. */
@Command(addMethodSubcommands = false, description = "Show and change how the API answers each exception.")
public final class ErrorsCommand {
    private final CommandContext context;

    static final class ExtensionOption {
        @Option(
                names = "--extension",
                paramLabel = "NAME",
                description = "Whose rules. The default is the node's own resolver's.")
        String name = "";
    }

    public ErrorsCommand(CommandContext context) {
        this.context = context;
    }

    @Command(
            description =
                    "List the exceptions that have rules, with the values in force, and flag rules that can never match.")
    int list(@Mixin FilterWords filter, @Mixin ExtensionOption extension, @Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, NodeErrorRules> answers = nodes.withWarnings(nodes.read(NodeErrorRules::observe));
            Errors errors = new Errors(answers, extension.name);
            NodeTable<ErrorHandling> table = filter.apply(errors.table());
            int status = nodes.list(
                    answers,
                    () -> JsonObject.cells(table, ErrorsCommand::asJson),
                    () -> TextTable.of(
                            table,
                            1,
                            handling -> Stream.concat(
                                            Stream.of(handling.exception()),
                                            handling.settings().stream().map(ErrorSetting::value))
                                    .toList(),
                            "EXCEPTION",
                            "STATUS",
                            "LOGSTACK",
                            "FORMATTER",
                            "GENERIC MESSAGE"),
                    filter.nothing("exception"));
            errors.flags().forEach(flag -> context.terminal().warn(flag.property() + " has no effect. " + flag.why()));
            return status;
        }
    }

    @Command(description = "Tell which property gives each value for an exception, and preview the reply.")
    int explain(
            @Parameters(paramLabel = "EXCEPTION", description = "Its class, or its type in a reply.") String exception,
            @Option(names = "--xml", description = "Preview the reply as XML.") boolean xml,
            @Mixin ExtensionOption extension,
            @Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, NodeErrorRules> answers = nodes.withWarnings(nodes.read(NodeErrorRules::observe));
            NodeTable<ErrorHandling> table = explained(new Errors(answers, extension.name), exception);
            if (where.json()) {
                JsonObject.print(context.terminal(), JsonObject.cells(table, ErrorsCommand::asJson));
            } else {
                table.rows().forEach(row -> table.variants(row).forEach((handling, on) -> print(handling, on, xml)));
            }
            return nodes.status();
        }
    }

    @Command(description = "Change one value for an exception.")
    int set(
            @Parameters(index = "0", paramLabel = "EXCEPTION") String exception,
            @Parameters(
                            index = "1",
                            paramLabel = "ATTRIBUTE",
                            description = "status, logstack, messageFormatterType or message.")
                    String attributeName,
            @Parameters(index = "2", paramLabel = "VALUE") String value,
            @Mixin ExtensionOption extension,
            @Mixin NodeOptions where,
            @Mixin ChangeOptions options) {
        ErrorAttribute attribute = Arrays.stream(ErrorAttribute.values())
                .filter(known -> known.key().equalsIgnoreCase(attributeName))
                .findFirst()
                .orElseThrow(() -> new UsageException("'" + attributeName
                        + "' is no attribute. Give status, logstack, messageFormatterType or message."));
        try (SelectedNodes nodes = where.open(context)) {
            Errors errors =
                    new Errors(nodes.withWarnings(nodes.readWithoutCatchUp(NodeErrorRules::observe)), extension.name);
            List<NodeTable.Row<ErrorHandling>> found =
                    explained(errors, exception).rows();
            if (found.isEmpty()) {
                return ExitStatus.FAILED;
            }
            return nodes.change(
                    List.of(UsageException.checking(
                            () -> errors.edit(found.get(0).first().exception(), attribute, value))),
                    options);
        }
    }

    private NodeTable<ErrorHandling> explained(Errors errors, String exception) {
        NodeTable<ErrorHandling> table = errors.explain(exception);
        table.rows().forEach(row -> errors.whyDefault(row.first().exception()).ifPresent(context.terminal()::warn));
        return table;
    }

    private void print(ErrorHandling handling, List<String> nodes, boolean xml) {
        Terminal terminal = context.terminal();
        terminal.say(handling.exception() + " on " + String.join(", ", nodes));
        TextTable table = new TextTable("ATTRIBUTE", "VALUE", "FROM");
        handling.settings()
                .forEach(setting -> table.add(
                        setting.attribute().key(),
                        setting.value(),
                        setting.property().isEmpty() ? "(built in)" : setting.property()));
        table.print(terminal, "");
        handling.warnings().forEach(terminal::warn);
        terminal.say("\nHTTP " + handling.statusCode() + "\n"
                + Errors.preview(handling, "(the exception's own message)", xml) + "\n");
    }

    private static JsonObject asJson(JsonObject json, ErrorHandling handling) {
        json.and("exception", handling.exception()).and("type", handling.type());
        handling.settings()
                .forEach(setting -> json.and(
                        setting.attribute().key(),
                        JsonObject.of("value", setting.value()).andUnlessEmpty("property", setting.property())));
        return json.and("warnings", handling.warnings());
    }
}
