package dev.catbell.cli.threads;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.logging.ThreadDumps;
import dev.catbell.client.threads.ThreadSummaries;
import dev.catbell.client.threads.ThreadSummaryText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell threads}. */
@Command(description = "Print a thread dump of each node, or a summary of its threads.")
public final class ThreadsCommand extends NodeCommand {

    @Option(
            names = "--summary",
            description = "Show deadlocks, who blocks whom and the busiest threads, and fold equal stacks.")
    boolean summary;

    public ThreadsCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        if (summary) {
            print(
                    nodes.withWarnings(nodes.readWithoutCatchUp(ThreadSummaries::observe)),
                    ThreadJson::of,
                    ThreadSummaryText::text);
        } else {
            print(
                    nodes.readWithoutCatchUp(ThreadDumps::fetch),
                    (node, dump) -> JsonObject.of("node", node).and("dump", dump),
                    dump -> dump);
        }
        return nodes.status();
    }

    private <T> void print(
            Map<String, T> byNode, BiFunction<String, T, JsonObject> asJson, Function<T, String> asText) {
        if (where.json()) {
            JsonObject.print(
                    context.terminal(),
                    byNode.entrySet().stream().map(node -> asJson.apply(node.getKey(), node.getValue())));
        } else if (!byNode.isEmpty()) {
            Map<String, String> texts = new LinkedHashMap<>();
            byNode.forEach((node, answer) -> texts.put(node, asText.apply(answer)));
            context.terminal().say(ThreadDumps.text(texts));
        }
    }
}
