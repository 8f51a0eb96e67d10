package dev.catbell.cli.endpoints;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.JsonObject;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.OutputOption;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.TextTable;
import dev.catbell.cli.shell.UsageException;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.endpoints.EndpointExport;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.endpoints.NodeEndpoints;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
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
        @Parameters(paramLabel = "ID", arity = "0..*", description = "Operation ids, as 'endpoints list' shows them.")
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
            Map<String, NodeEndpoints> answers = nodes.read(NodeEndpoints::fetch);
            Endpoints endpoints = new Endpoints(answers);
            NodeTable<Endpoint> table = filter.apply(
                    unused.span == null || answers.isEmpty() ? endpoints.table() : unused(endpoints, unused.span));
            int status = nodes.list(
                    answers,
                    () -> EndpointListing.asJson(table),
                    () -> EndpointListing.ofNodes(table, usage || unused.span != null),
                    endpoints.table().rows().isEmpty()
                            ? "No running webapp has Spring MVC operations."
                            : filter.nothing("operation"));
            endpoints.warnings().forEach(context.terminal()::warn);
            return status;
        }
    }

    @Command(description = "Make operations answer 404, by adding them to the list of disabled ones.")
    int disable(@Mixin Choice choice, @Mixin NodeOptions where, @Mixin ChangeOptions options) {
        return restrict(choice, true, where, options);
    }

    @Command(description = "Take operations off the list of disabled ones.")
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
            Map<String, NodeEndpoints> answers = nodes.read(NodeEndpoints::fetch);
            if (answers.isEmpty()) {
                return ExitStatus.FAILED;
            }
            if (answers.values().stream()
                            .map(EndpointExport::properties)
                            .distinct()
                            .count()
                    > 1) {
                throw new CatbellException("The nodes have different restrictions. Choose one with --node: "
                        + String.join(", ", answers.keySet()) + ".");
            }
            Map.Entry<String, NodeEndpoints> first =
                    answers.entrySet().iterator().next();
            output.deliver(
                    context.terminal(),
                    properties
                            ? EndpointExport.properties(first.getValue())
                            : EndpointExport.document(
                                    first.getValue(),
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
            Map<String, NodeEndpoints> answers = nodes.readWithoutCatchUp(NodeEndpoints::fetch);
            if (answers.isEmpty()) {
                return ExitStatus.FAILED;
            }
            Endpoints endpoints = new Endpoints(answers);
            Set<Edit> edits = new LinkedHashSet<>(endpoints.edits(choice.ids, choice.tags, disabled));
            if (choice.span != null) {
                if (nodes.status() != ExitStatus.DONE) {
                    throw new CatbellException(
                            "A node did not answer, and may be the one that gets the calls. Nothing was changed.");
                }
                edits.addAll(Endpoints.edits(unused(endpoints, choice.span).rows(), true));
            }
            return nodes.change(List.copyOf(edits), options);
        }
    }

    private NodeTable<Endpoint> unused(Endpoints endpoints, Duration span) {
        Instant counted = endpoints
                .countedSince()
                .orElseThrow(() -> new CatbellException(
                        "A node does not count calls. Remove counting=\"false\" from its Listener line."));
        Instant since = Instant.now().minus(span);
        if (counted.isAfter(since)) {
            context.terminal()
                    .warn("Calls are counted since " + TextTable.time(counted.toEpochMilli())
                            + "; nothing is known of earlier ones.");
        }
        return endpoints.unusedSince(since);
    }
}
