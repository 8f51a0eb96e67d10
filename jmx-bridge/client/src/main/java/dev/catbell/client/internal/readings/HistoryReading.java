package dev.catbell.client.internal.readings;

import dev.catbell.api.changes.JournalEntry;
import dev.catbell.client.changes.HistoryLine;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.RecordReading;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The nodes' journals as one, oldest first. */
public final class HistoryReading extends RecordReading<List<JournalEntry>, List<HistoryLine>> {
    private static final Parameter<Boolean> HISTORY = Parameter.flag("history", "Show the nodes' journals.")
            .inTools("List the journal instead, newest first: who changed what, and when.");

    public HistoryReading() {
        super(
                Faces.commandOnly(Topic.CHANGES, "changes", "")
                        .asTool("changes", "")
                        .selectedBy(HISTORY)
                        .afterCatchUp(),
                Parameter.LIMIT);
    }

    /** The same lines in the order of a screen. */
    public static List<HistoryLine> newestFirst(List<HistoryLine> oldestFirst) {
        List<HistoryLine> lines = new ArrayList<>(oldestFirst);
        Collections.reverse(lines);
        return lines;
    }

    @Override
    public Observed<List<JournalEntry>> ask(Node node, Arguments arguments) {
        return new Observed<>(HistoryLine.fetch(node), List.of());
    }

    @Override
    protected Observed<List<JournalEntry>> askRecord(NodeRecord record, Arguments arguments) {
        return new Observed<>(record.history(), List.of());
    }

    @Override
    protected Optional<Duration> span(Arguments arguments) {
        return Optional.empty();
    }

    @Override
    protected Arguments lookingBack(Duration span) {
        return Arguments.NONE;
    }

    @Override
    public Faces.Offer fileOfThePast() {
        return new Faces.Offer("history.txt", "Who changed what, and when");
    }

    @Override
    protected List<HistoryLine> merge(Answers<List<JournalEntry>> answers) {
        return HistoryLine.merge(answers.byNode());
    }

    @Override
    public Stream<JsonObject> rows(Readout<List<HistoryLine>> readout) {
        return readout.value().stream().map(HistoryReading::asJson);
    }

    @Override
    public void show(Readout<List<HistoryLine>> readout, Page page) {
        TextTable table = new TextTable("TIME", "EVENT", "ID", "KEY", "AUTHOR", "NODES", "EFFECT");
        readout.value()
                .forEach(line -> table.addNamingNodes(names -> List.of(
                        TextTable.time(line.entry().time()),
                        line.entry().event(),
                        line.entry().id(),
                        line.subject(),
                        line.entry().author(),
                        names.among(line.nodes(), readout.nodes()),
                        line.effect())));
        readout.print(page, table, "Nothing has been changed yet.");
    }

    @Override
    public void reply(Readout<List<HistoryLine>> readout, ToolReply reply) {
        reply.list(
                "history",
                newestFirst(readout.value()).stream()
                        .map(HistoryReading::forAssistant)
                        .toList(),
                readout.arguments().limit());
    }

    private static JsonObject forAssistant(HistoryLine line) {
        JournalEntry entry = line.entry();
        return JsonObject.of("event", entry.event())
                .andTime("time", entry.time())
                .andUnlessEmpty("id", entry.id())
                .andUnlessEmpty("key", entry.key())
                .andUnlessEmpty("effect", line.effect())
                .andUnlessEmpty("author", entry.author())
                .and("nodes", line.nodes());
    }

    private static JsonObject asJson(HistoryLine line) {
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
