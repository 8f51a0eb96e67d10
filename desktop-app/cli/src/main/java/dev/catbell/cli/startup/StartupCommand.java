package dev.catbell.cli.startup;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.startup.ProfilePage;
import dev.catbell.client.startup.StartupReport;
import dev.catbell.client.store.OutputFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell startup}. */
@Command(description = "Show where the time of the last start went, and how to shorten it.")
public final class StartupCommand extends NodeCommand {
    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Also write one node's profile, with a flame graph, as a page that needs no network.")
    @Nullable
    Path html;

    @Option(
            names = "--id",
            paramLabel = "NUMBER",
            description = "An earlier start or redeploy, by its number. The default is the newest.")
    @Nullable
    Long id;

    public StartupCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        Map<String, StartupReport> reports = nodes.readWithoutCatchUp(StartupReport::fetch);
        if (html != null && reports.size() > 1) {
            throw new UsageException(
                    "A page shows one node. Choose it with --node: " + String.join(", ", reports.keySet()) + ".");
        }
        Map<String, StartProfile> chosen = new LinkedHashMap<>();
        reports.forEach((node, report) -> choose(node, report).ifPresent(profile -> chosen.put(node, profile)));
        if (where.json()) {
            JsonObject.print(
                    context.terminal(),
                    chosen.entrySet().stream().map(entry -> StartupOutput.asJson(entry.getKey(), entry.getValue())));
        } else {
            chosen.forEach((node, profile) -> new StartupOutput(context.terminal())
                    .print(node, profile, requireNonNull(reports.get(node)).profiles()));
        }
        Path page = html;
        if (page != null) {
            chosen.forEach((node, profile) -> writePage(nodes, node, profile, page));
        }
        return chosen.size() < reports.size() ? ExitStatus.FAILED : nodes.status();
    }

    private Optional<StartProfile> choose(String node, StartupReport report) {
        Optional<StartProfile> found = report.profiles().stream()
                .filter(profile -> id == null || profile.id() == id)
                .findFirst();
        if (report.profiles().isEmpty() || !report.activities().isEmpty()) {
            context.terminal().warn(node + ": " + report.whyEmpty());
        } else if (found.isEmpty()) {
            context.terminal()
                    .warn(node + " has no profile " + id + ". It has "
                            + report.profiles().stream()
                                    .map(profile -> Long.toString(profile.id()))
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return found;
    }

    private void writePage(SelectedNodes nodes, String node, StartProfile profile, Path file) {
        List<FlameFrame> flames = nodes.readWithoutCatchUp(asked -> StartupReport.flameGraph(asked, profile.id()))
                .get(node);
        if (flames != null) {
            OutputFiles.write(file, ProfilePage.html(node, profile, flames));
            context.terminal().warn("Wrote " + file + ".");
        }
    }
}
