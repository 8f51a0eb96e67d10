package dev.catbell.client.internal.readings;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.client.Session;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.internal.listing.ChangeStandings;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Answers;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.Topic;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Target;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The changes that have not ended. */
public final class ChangesReading extends Reading<List<ActiveChange>, List<ListedChange>> {
    /** Only a catch-up could tell which of the two it is. */
    private static final String ON_NO_NODE =
            "on no node that answered: it waits for nodes that are away, or was undone from elsewhere";

    public ChangesReading() {
        super(
                Faces.commandOnly(Topic.CHANGES, "changes", "List the active changes, or who changed what.")
                        .asTool(
                                "changes",
                                "Lists the log levels, config values and endpoint restrictions that are overridden at present, with author and end.")
                        .inReport("changes.txt", "The active changes")
                        .afterCatchUp(),
                Parameter.LIMIT);
    }

    @Override
    public Observed<List<ActiveChange>> ask(Node node, Arguments arguments) {
        return new Observed<>(Changes.activeOn(node), List.of());
    }

    @Override
    protected List<ListedChange> merge(Answers<List<ActiveChange>> answers) {
        return ListedChange.of(answers.byNode());
    }

    /** With the changes that this machine still owes to absent nodes. */
    @Override
    protected List<ListedChange> mergeIn(Session session, Target target, Answers<List<ActiveChange>> answers) {
        return session.changes().list(target, answers.byNode());
    }

    @Override
    public boolean hasText(Readout<List<ListedChange>> readout) {
        return super.hasText(readout) || !readout.value().isEmpty();
    }

    @Override
    public Stream<JsonObject> rows(Readout<List<ListedChange>> readout) {
        return readout.value().stream().map(ChangesReading::asJson);
    }

    @Override
    public void show(Readout<List<ListedChange>> readout, Page page) {
        table(readout.value()).print(page, "No change is active.");
    }

    @Override
    public void reply(Readout<List<ListedChange>> readout, ToolReply reply) {
        Instant now = Instant.now();
        String caller = readout.arguments().get(Parameter.CALLER);
        reply.list(
                "changes",
                readout.value().stream()
                        .map(listed -> JsonObject.of("id", listed.change().id())
                                .and("change", listed.describe())
                                .and("author", listed.change().author())
                                .and("yours", listed.change().author().equals(caller))
                                .and("ends", listed.ends(now))
                                .and("standing", listed.nodes().isEmpty() ? ON_NO_NODE : listed.standing()))
                        .toList(),
                readout.arguments().limit());
    }

    @Override
    public String report(Node node) {
        return ReportText.lines(true, ask(node, Arguments.NONE).value(), active -> {
            Change change = active.change();
            return change.id() + "  " + ChangeText.describe(change.kind(), change.key(), change.value()) + ", by "
                    + change.author() + ", "
                    + ChangeUse.word(active)
                    + (ChangeUse.reason(active).isEmpty() ? "" : " (" + ChangeUse.reason(active) + ")");
        });
    }

    /** Some changes as a table. */
    public static TextTable table(List<ListedChange> changes) {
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

    /** A change as the command line prints it. */
    public static JsonObject asJson(ListedChange listed) {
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
                                        .and("detail", node.getValue().detail())
                                        .and(
                                                "use",
                                                ChangeUse.of(node.getValue()).orElse(null)))
                                .toList());
    }
}
