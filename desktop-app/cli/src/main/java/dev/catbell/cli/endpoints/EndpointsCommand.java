package dev.catbell.cli.endpoints;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.OutputOption;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.endpoints.EndpointExport;
import dev.catbell.client.endpoints.EndpointSurvey;
import dev.catbell.client.endpoints.NodeEndpoints;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.readings.EndpointsReading;
import dev.catbell.client.openapi.OpenApi;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell endpoints}. */
@Command(description = "Browse the API's operations, and switch them off and on.")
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

    static final class Choice {
        @Option(
                names = "--unused",
                arity = "0..1",
                fallbackValue = "366d",
                paramLabel = "DURATION",
                description = "The operations that no node has seen called: at all, or for this long.")
        @Nullable
        Duration span;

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
            nodes.catchUp();
            Readout<EndpointsReading.Surveyed> surveyed = nodes.takeFirst(new EndpointsReading(), Arguments.NONE);
            if (surveyed.nodes().isEmpty()) {
                return ExitStatus.FAILED;
            }
            NodeEndpoints agreed = surveyed.value().survey().agreedRestrictions();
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
            Readout<EndpointsReading.Surveyed> surveyed = nodes.takeFirst(
                    new EndpointsReading(),
                    choice.span == null ? Arguments.NONE : Arguments.NONE.with(EndpointsReading.UNUSED, choice.span));
            if (surveyed.nodes().isEmpty()) {
                return ExitStatus.FAILED;
            }
            EndpointSurvey survey = surveyed.value().survey();
            Set<Edit> edits = new LinkedHashSet<>(survey.endpoints().edits(choice.ids, choice.tags, disabled));
            if (choice.span != null) {
                surveyed.value().remarks().forEach(context.terminal()::warn);
                edits.addAll(survey.disableUnused(surveyed.value().shown().rows()));
            }
            return nodes.change(List.copyOf(edits), options);
        }
    }
}
