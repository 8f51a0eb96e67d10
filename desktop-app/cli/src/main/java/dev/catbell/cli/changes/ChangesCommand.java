package dev.catbell.cli.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.OutputOption;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.ChangeExport;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.HistoryLine;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.internal.listing.ChangeStandings;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code catbell changes}. */
@Command(description = "List the active changes, or who changed what.")
public final class ChangesCommand extends NodeCommand {
    @Option(names = "--history", description = "Show the nodes' journals.")
    boolean history;

    @Option(names = "--export", description = "Print the active changes as text for local.properties.")
    boolean export;

    @Mixin
    OutputOption output = new OutputOption();

    public ChangesCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        if (export && (history || where.json())) {
            throw new UsageException("--export prints properties. Leave out --history and --json.");
        }
        if (export) {
            Map<String, List<String>> lines = nodes.read(ChangeExport::fetch);
            if (!lines.isEmpty()) {
                output.deliver(context.terminal(), ChangeExport.text(lines));
            }
            return nodes.status();
        }
        return history ? history(nodes) : active(nodes);
    }

    private int active(SelectedNodes nodes) {
        Map<String, List<ActiveChange>> answers = nodes.read(Changes::activeOn);
        List<ListedChange> changes = nodes.session().changes().list(nodes.target(), answers);
        if (where.json()) {
            JsonObject.print(context.terminal(), changes.stream().map(ChangesCommand::asJson));
        } else if (!answers.isEmpty() || !changes.isEmpty()) {
            table(changes).print(context.terminal(), "No change is active.");
        }
        return nodes.status();
    }

    static TextTable table(List<ListedChange> changes) {
        Instant now = Instant.now();
        TextTable table = new TextTable("ID", "CHANGE", "FOR", "ENDS", "AUTHOR", "STANDING");
        changes.forEach(listed -> table.addNamingNodes(names -> List.of(
                listed.change().id(),
                listed.describe(),
                ChangeText.target(listed.change()),
                listed.ends(now),
                listed.change().author(),
                ChangeStandings.describe(listed, names))));
        return table;
    }

    static JsonObject asJson(ListedChange listed) {
        Change change = listed.change();
        return JsonObject.of("id", change.id())
                .and("kind", change.kind())
                .and("key", change.key())
                .and("value", change.value())
                .and("groups", change.groups())
                .and("author", change.author())
                .andTime("time", change.time())
                .and("lifetime", change.lifetime())
                .and("endsAt", listed.endsAt())
                .and(
                        "nodes",
                        listed.nodes().entrySet().stream()
                                .map(node -> JsonObject.of("node", node.getKey())
                                        .and("standing", node.getValue().standing())
                                        .and("detail", node.getValue().detail()))
                                .toList());
    }

    private static int history(SelectedNodes nodes) {
        Map<String, List<JournalEntry>> answers = nodes.read(HistoryLine::fetch);
        List<HistoryLine> lines = HistoryLine.merge(answers);
        TextTable table = new TextTable("TIME", "EVENT", "ID", "KEY", "AUTHOR", "NODES", "EFFECT");
        lines.forEach(line -> table.addNamingNodes(names -> List.of(
                TextTable.time(line.entry().time()),
                line.entry().event(),
                line.entry().id(),
                line.entry().key(),
                line.entry().author(),
                names.among(line.nodes(), List.copyOf(answers.keySet())),
                line.effect())));
        return nodes.list(
                answers,
                () -> lines.stream().map(ChangesCommand::historyJson),
                () -> table,
                "Nothing has been changed yet.");
    }

    private static JsonObject historyJson(HistoryLine line) {
        JournalEntry entry = line.entry();
        return JsonObject.of("time", Instant.ofEpochMilli(entry.time()))
                .and("event", entry.event())
                .and("id", entry.id())
                .and("kind", entry.kind())
                .and("key", entry.key())
                .and("before", entry.before())
                .and("after", entry.after())
                .and("author", entry.author())
                .and("detail", entry.detail())
                .and("nodes", line.nodes());
    }
}
