package dev.catbell.cli.profile;

import dev.catbell.api.health.SampledStacks;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.profile.Profiles;
import dev.catbell.client.store.OutputFiles;
import dev.catbell.common.text.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell profile}. */
@Command(description = "Sample the working threads for some seconds, and show where their time goes.")
public final class ProfileCommand extends NodeCommand {

    @Option(names = "--duration", paramLabel = "DURATION", description = "For how long, up to 5m. The default is 10s.")
    Duration duration = Profiles.USUAL;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Also write a flame graph of all chosen nodes, as a page that needs no network.")
    @Nullable
    Path html;

    public ProfileCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Duration defaultTimeout() {
        return duration.plus(Target.DEFAULT_TIMEOUT);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        if (duration.compareTo(Profiles.LONGEST) > 0) {
            throw new UsageException("A profile takes at most 5 minutes. Give a shorter --duration.");
        }
        if (nodes.target().timeout().compareTo(duration) <= 0) {
            throw new UsageException("The --timeout must be longer than the --duration. Raise it, or leave it out.");
        }
        context.terminal().warn("Sampling for " + Durations.format(duration) + "…");
        Map<String, SampledStacks> byNode =
                nodes.withWarnings(nodes.readWithoutCatchUp(node -> Profiles.sample(node, duration)));
        if (!where.json() && !byNode.isEmpty()) {
            context.terminal().say(Profiles.summary(byNode.values()) + "\n");
        }
        int status = nodes.list(
                byNode,
                () -> byNode.entrySet().stream().map(node -> asJson(node.getKey(), node.getValue())),
                () -> asTable(Profiles.hotMethods(Profiles.merge(byNode.values()))),
                "No thread was in the application's code. Sample while it is under load.");
        if (html != null && !byNode.isEmpty()) {
            OutputFiles.write(html, Profiles.page(byNode));
            context.terminal().warn("Wrote " + html + ".");
        }
        return status;
    }

    private static TextTable asTable(List<Profiles.HotMethod> methods) {
        TextTable table = new TextTable("COMPUTED", "WAITED", "THE APPLICATION'S METHOD");
        methods.forEach(
                method -> table.add(time(method.computingMillis()), time(method.waitingMillis()), method.method()));
        return table;
    }

    private static String time(long millis) {
        return millis == 0 ? "-" : Durations.formatMillis(millis);
    }

    private static JsonObject asJson(String node, SampledStacks stacks) {
        return JsonObject.of("node", node)
                .and("millis", stacks.millis())
                .and("samples", stacks.samples())
                .and(
                        "methods",
                        Profiles.hotMethods(stacks.frames()).stream()
                                .map(method -> JsonObject.of("method", method.method())
                                        .and("computingMillis", method.computingMillis())
                                        .and("waitingMillis", method.waitingMillis()))
                                .toList());
    }
}
