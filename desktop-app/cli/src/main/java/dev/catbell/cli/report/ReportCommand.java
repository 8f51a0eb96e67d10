package dev.catbell.cli.report;

import static java.util.Objects.requireNonNull;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.report.SupportReport;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell report}. */
@Command(description = "Gather health, threads, exceptions, changes and masked config into a zip for a support ticket.")
public final class ReportCommand extends NodeCommand {

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.zip",
            required = true,
            description = "The zip to write.")
    @Nullable
    Path file;

    @Option(
            names = "--since",
            paramLabel = "DURATION",
            description =
                    "Also what happened in the last while, such as 12h, across restarts and on nodes that have died.")
    @Nullable
    Duration since;

    public ReportCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Duration defaultTimeout() {
        return SupportReport.DEFAULT_TIMEOUT;
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        SupportReport report = nodes.last(() ->
                SupportReport.gather(nodes.session().fleet(), nodes.target().within(nodes.timeLeft()), since));
        report.writeTo(requireNonNull(file));
        if (where.json()) {
            JsonObject.print(
                    context.terminal(),
                    report.items().stream()
                            .map(item -> JsonObject.of("node", item.node())
                                    .and("path", item.path())
                                    .and("holds", item.holds())
                                    .andUnlessEmpty("problem", item.problem())));
        } else {
            context.terminal().say(report.index().stripTrailing());
        }
        context.terminal().warn("Wrote " + file + ".");
        return ExitStatus.of(report.complete());
    }
}
