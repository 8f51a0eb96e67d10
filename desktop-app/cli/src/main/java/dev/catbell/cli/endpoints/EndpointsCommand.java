package dev.catbell.cli.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.OutputOption;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.endpoints.EndpointExport;
import dev.catbell.client.endpoints.EndpointSurvey;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.endpoints.NodeEndpoints;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.client.table.NodeTable;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell endpoints}. */
@Command(addMethodSubcommands = false, description = "Browse the API's operations, and switch them off and on.")
public final class EndpointsCommand {
    private final CommandContext context;

    static final class SpecOption {
        @Option(
                names = "--spec",
                paramLabel = "FILE",
                description = "Use this OpenAPI 3 or Swagger 2 file, JSON or YAML.")
        @Nullable
        Path file;
    }

    static class UnusedOption {
        @Option(
                names = "--unused",
                arity = "0..1",
                fallbackValue = "366d",
                paramLabel = "DURATION",
                description = "The operations that no node has seen called: at all, or for this long.")
        @Nullable
        Duration span;
    }

    static final class Choice extends UnusedOption {
        @Parameters(
                paramLabel = "ID",
                arity = "0..*",
                description = "Operation ids, or routes such as 'POST /shop/pay', as 'endpoints list' shows them.")
        List<String> ids = new ArrayList<>();

        @Option(names = "--tag", paramLabel = "TAG", description = "Every operation with this tag. Repeatable.")
        List<String> tags = new ArrayList<>();
    }

    public EndpointsCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "List the operations, with their calls and restrictions.")
    int list(
            @Mixin FilterWords filter,
            @Mixin SpecOption spec,
            @Mixin UnusedOption unused,
            @Option(
                            names = "--usage",
                            description = "Show errors, times and the last call, in place of tags and summary.")
                    boolean usage,
            @Mixin NodeOptions where) {
        if (spec.file != null) {
            NodeTable<Endpoint> table =
                    filter.apply(Endpoints.of("file", OpenApi.read(spec.file, context.terminal()::warn))
                            .table());
            if (where.json()) {
                JsonObject.print(
                        context.terminal(), table.rows().stream().map(row -> EndpointListing.described(row.first())));
            } else {
                EndpointListing.ofFile(table).print(context.terminal(), filter.nothing("operation"));
            }
            return ExitStatus.DONE;
        }
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, EndpointSurvey.NodeAnswer> answers = nodes.read(EndpointSurvey::fetch);
            EndpointSurvey survey = survey(nodes, answers);
            Endpoints endpoints = survey.endpoints();
            NodeTable<Endpoint> table = filter.apply(
                    unused.span == null || answers.isEmpty() ? endpoints.table() : unused(survey, unused.span));
            int status = nodes.list(
                    answers,
                    () -> EndpointListing.asJson(table),
                    () -> EndpointListing.ofNodes(table, usage || unused.span != null),
                    endpoints.table().rows().isEmpty()
                            ? "No operation was found in any running webapp."
                            : filter.nothing("operation"));
            survey.warnings().forEach(context.terminal()::warn);
            return status;
        }
    }

    @Command(description = "Make operations answer 404.")
    int disable(@Mixin Choice choice, @Mixin NodeOptions where, @Mixin ChangeOptions options) {
        return restrict(choice, true, where, options);
    }

    @Command(description = "Let disabled operations answer again.")
    int enable(@Mixin Choice choice, @Mixin NodeOptions where, @Mixin ChangeOptions options) {
        return restrict(choice, false, where, options);
    }

    @Command(description = "Print a node's OpenAPI document without its disabled and hidden operations.")
    int export(
            @Option(names = "--properties", description = "Print the property line instead.") boolean properties,
            @Option(
                            names = "--webapp",
                            paramLabel = "PATH",
                            defaultValue = "",
                            description = "Whose document, where several webapps have one.")
                    String webapp,
            @Mixin SpecOption spec,
            @Mixin OutputOption output,
            @Mixin NodeOptions where) {
        OpenApi file = spec.file == null ? null : OpenApi.read(spec.file, context.terminal()::warn);
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, EndpointSurvey.NodeAnswer> answers = nodes.read(EndpointSurvey::fetch);
            if (answers.isEmpty()) {
                return ExitStatus.FAILED;
            }
            NodeEndpoints agreed = survey(nodes, answers).agreedRestrictions();
            output.deliver(
                    context.terminal(),
                    properties
                            ? EndpointExport.properties(agreed)
                            : EndpointExport.document(
                                    agreed,
                                    file != null
                                            ? file
                                            : OpenApi.fetchFromOne(
                                                    nodes.session().fleet(), nodes.target(), webapp)));
            return nodes.status();
        }
    }

    private int restrict(Choice choice, boolean disabled, NodeOptions where, ChangeOptions options) {
        if (choice.span == null ? choice.ids.isEmpty() && choice.tags.isEmpty() : !disabled) {
            throw new UsageException("Name operations by id or with --tag" + (disabled ? ", or give --unused." : "."));
        }
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, EndpointSurvey.NodeAnswer> answers = nodes.readWithoutCatchUp(EndpointSurvey::fetch);
            if (answers.isEmpty()) {
                return ExitStatus.FAILED;
            }
            EndpointSurvey survey = survey(nodes, answers);
            Set<Edit> edits = new LinkedHashSet<>(survey.endpoints().edits(choice.ids, choice.tags, disabled));
            if (choice.span != null) {
                edits.addAll(survey.disableUnused(unused(survey, choice.span).rows()));
                survey.warnings().forEach(context.terminal()::warn);
            }
            return nodes.change(List.copyOf(edits), options);
        }
    }

    private static EndpointSurvey survey(SelectedNodes nodes, Map<String, EndpointSurvey.NodeAnswer> answers) {
        return new EndpointSurvey(answers, nodes.status() == ExitStatus.DONE);
    }

    private NodeTable<Endpoint> unused(EndpointSurvey survey, Duration span) {
        Instant since = Instant.now().minus(span);
        survey.endpoints()
                .countedSince()
                .filter(since::isBefore)
                .ifPresent(counted -> context.terminal()
                        .warn("Calls are counted since " + TextTable.time(counted.toEpochMilli())
                                + "; nothing is known of earlier ones."));
        return survey.unusedSince(since);
    }
}
