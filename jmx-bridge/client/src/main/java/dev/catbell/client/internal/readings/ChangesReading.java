package dev.catbell.client.internal.readings;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.logging.ChangeMatches;
import dev.catbell.client.Session;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.internal.listing.ChangeStandings;
import dev.catbell.client.internal.matched.MatchedChange;
import dev.catbell.client.internal.matched.Matches;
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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The changes that have not ended. */
public final class ChangesReading extends Reading<ChangesReading.OfNode, List<ListedChange>> {
    /** Only a catch-up could tell which of the two it is. */
    private static final String ON_NO_NODE =
            "on no node that answered: it waits for nodes that are away, or was undone from elsewhere";

    /** One node's changes, and how many requests those with a condition have matched. */
    public record OfNode(List<ActiveChange> active, List<ChangeMatches> matches) {}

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
    public Observed<OfNode> ask(Node node, Arguments arguments) {
        List<ActiveChange> active = Changes.activeOn(node);
        boolean counted = active.stream().map(ActiveChange::change).anyMatch(MatchedChange::hasCondition);
        return new Observed<>(
                new OfNode(active, counted ? MatchedChange.on(node).orElse(List.of()) : List.of()), List.of());
    }

    @Override
    protected List<ListedChange> merge(Answers<OfNode> answers) {
        return ListedChange.of(active(answers));
    }

    /** With the changes that this machine still owes to absent nodes. */
    @Override
    protected List<ListedChange> mergeIn(Session session, Target target, Answers<OfNode> answers) {
        return session.changes().list(target, active(answers));
    }

    @Override
    public boolean hasText(Readout<List<ListedChange>> readout) {
        return super.hasText(readout) || !readout.value().isEmpty();
    }

    @Override
    public Stream<JsonObject> rows(Readout<List<ListedChange>> readout) {
        Matches matches = matchesIn(readout);
        return readout.value().stream()
                .map(listed -> asJson(listed)
                        .and(
                                "matched",
                                matches.of(listed).map(MatchedChange::requests).orElse(null)));
    }

    @Override
    public void show(Readout<List<ListedChange>> readout, Page page) {
        Matches matches = matchesIn(readout);
        table(readout.value(), listed -> matched(listed, matches)).print(page, "No change is active.");
        readout.value().stream()
                .filter(listed -> matches.of(listed).isPresent())
                .reduce((older, newer) -> newer)
                .ifPresent(listed -> page.warn(
                        "'catbell log tail --change " + listed.change().id() + "' gives the lines of its requests."));
    }

    @Override
    public void reply(Readout<List<ListedChange>> readout, ToolReply reply) {
        Instant now = Instant.now();
        Matches matches = matchesIn(readout);
        String caller = readout.arguments().get(Parameter.CALLER);
        reply.list(
                "changes",
                readout.value().stream()
                        .map(listed -> JsonObject.of("id", listed.change().id())
                                .and("change", listed.describe())
                                .and("author", listed.change().author())
                                .and("yours", listed.change().author().equals(caller))
                                .and("ends", listed.ends(now))
                                .and(
                                        "standing",
                                        listed.nodes().isEmpty()
                                                ? ON_NO_NODE
                                                : listed.standing() + matched(listed, matches)))
                        .toList(),
                readout.arguments().limit());
    }

    @Override
    public String report(Node node) {
        return ReportText.lines(true, Changes.activeOn(node), active -> {
            Change change = active.change();
            return change.id() + "  " + ChangeText.describe(change.kind(), change.key(), change.value()) + ", by "
                    + change.author() + ", "
                    + ChangeUse.word(active)
                    + (ChangeUse.reason(active).isEmpty() ? "" : " (" + ChangeUse.reason(active) + ")");
        });
    }

    /** Some changes as a table. */
    public static TextTable table(List<ListedChange> changes) {
        return table(changes, listed -> "");
    }

    private static TextTable table(List<ListedChange> changes, Function<ListedChange, String> afterStanding) {
        Instant now = Instant.now();
        TextTable table = new TextTable("ID", "CHANGE", "FOR", "ENDS", "AUTHOR", "STANDING");
        changes.forEach(listed -> table.addNamingNodes(names -> List.of(
                listed.change().id(),
                listed.describe(),
                ChangeText.target(listed.change()),
                listed.ends(now),
                listed.change().author(),
                ChangeStandings.describe(listed, names) + afterStanding.apply(listed))));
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

    private static String matched(ListedChange listed, Matches matches) {
        return MatchedChange.hasCondition(listed.change()) ? "; matched: " + matches.describe(listed) : "";
    }

    private static Map<String, List<ActiveChange>> active(Answers<OfNode> answers) {
        Map<String, List<ActiveChange>> active = new LinkedHashMap<>();
        answers.byNode().forEach((node, answer) -> active.put(node, answer.active()));
        return active;
    }

    /** A released record has no place for the counts, so they are taken from the nodes' answers. */
    private static Matches matchesIn(Readout<List<ListedChange>> readout) {
        Map<String, List<ChangeMatches>> byNode = new HashMap<>();
        readout.answers().byNode().forEach((node, answer) -> byNode.put(node, ((OfNode) answer).matches()));
        return new Matches(byNode);
    }
}
