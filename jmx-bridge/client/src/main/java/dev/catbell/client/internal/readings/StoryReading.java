package dev.catbell.client.internal.readings;

import dev.catbell.api.record.RecordedEvent;
import dev.catbell.client.Session;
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
import dev.catbell.client.internal.record.EngineEvidence;
import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.internal.record.NodeStory;
import dev.catbell.client.internal.record.StoryLine;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.threads.ThreadSummaryText;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What happened on the nodes, in order, across their restarts. */
public final class StoryReading extends RecordReading<NodeStory, StoryReading.Story> {
    /** How far it looks back. */
    public static final Parameter<Duration> SINCE = Parameter.duration(
                    "since", "Tell what happened in the last while, such as 12h, also on nodes that have died.")
            .inTools(
                    "Tell instead what happened in the last while, such as 12h: findings, starts, stops and deaths, across restarts.");

    /** Whether the threads at the beginning of each finding are read. */
    public static final Parameter<Boolean> THREADS =
            Parameter.flag("threads", "With --since: also show the threads at the beginning of each finding.");

    private static final int MOST_IN_A_REPLY = 100;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEEE, yyyy-MM-dd", Locale.ENGLISH);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss");

    /** The lines of all nodes, oldest first, and what they were made of. */
    public record Story(List<StoryLine> lines, Map<String, NodeStory> byNode) {}

    public StoryReading() {
        super(Faces.commandOnly(Topic.HEALTH, "health", "").asTool("health", "").selectedBy(SINCE), THREADS);
    }

    /** The sentence for a story without a line. */
    public static String nothingHappened(boolean certain) {
        return certain
                ? "No finding, start or stop was recorded in that time."
                : "No finding, start or stop is in what could be read.";
    }

    @Override
    public Observed<NodeStory> ask(Node node, Arguments arguments) {
        return askRecord(NodeRecord.of(node, arguments.get(SINCE)), arguments);
    }

    @Override
    protected Observed<NodeStory> askRecord(NodeRecord record, Arguments arguments) {
        return NodeStory.of(record, arguments.get(THREADS));
    }

    @Override
    protected Optional<Duration> span(Arguments arguments) {
        return arguments.find(SINCE);
    }

    @Override
    protected Arguments lookingBack(Duration span) {
        return Arguments.NONE.with(SINCE, span).with(THREADS, true);
    }

    @Override
    public Faces.Offer fileOfThePast() {
        return new Faces.Offer("story.txt", "What happened, in order, with the threads at each finding");
    }

    @Override
    protected Story merge(Answers<NodeStory> answers) {
        return new Story(
                inOrder(answers.byNode().entrySet().stream()
                        .flatMap(node -> node.getValue().lines().stream().map(line -> line.on(node.getKey())))),
                answers.byNode());
    }

    @Override
    protected Story mergeIn(Session session, Target target, Answers<NodeStory> answers) {
        List<StoryLine> lines = merge(answers).lines();
        Set<String> lost = new HashSet<>();
        answers.results().troubles().forEach(trouble -> lost.add(trouble.node()));
        lines.stream().filter(line -> line.kind().equals(RecordedEvent.DIED)).forEach(line -> lost.add(line.node()));
        // A pod that has lost its record with its container tells of no death.
        answers.byNode().forEach((node, story) -> {
            if (!story.status().fleeting().isEmpty() && story.status().begins() > story.from()) {
                lost.add(node);
            }
        });
        long from = System.currentTimeMillis() - answers.arguments().get(SINCE).toMillis();
        return new Story(inOrder(EngineEvidence.addTo(lines, session.fleet(), lost, from).stream()), answers.byNode());
    }

    @Override
    public boolean hasText(Readout<Story> readout) {
        return super.hasText(readout) || !readout.value().lines().isEmpty();
    }

    @Override
    public Stream<JsonObject> rows(Readout<Story> readout) {
        return readout.value().lines().stream()
                .map(line -> JsonObject.of("node", line.node())
                        .andTime("time", line.time())
                        .and("kind", line.kind())
                        .and("trouble", line.trouble())
                        .and("title", line.title())
                        .andUnlessEmpty("detail", line.detail()));
    }

    @Override
    public void show(Readout<Story> readout, Page page) {
        Story story = readout.value();
        int width = story.lines().stream()
                .mapToInt(line -> line.node().length())
                .max()
                .orElse(0);
        String day = "";
        for (StoryLine line : story.lines()) {
            ZonedDateTime time = Instant.ofEpochMilli(line.time()).atZone(ZoneId.systemDefault());
            if (!DAY.format(time).equals(day)) {
                page.say((day.isEmpty() ? "" : "\n") + DAY.format(time));
                day = DAY.format(time);
            }
            page.say(CLOCK.format(time)
                    + (line.trouble() ? " ! " : "   ")
                    + line.node()
                    + " ".repeat(width - line.node().length() + 2)
                    + line.sentences().replaceAll("\\s*\\R\\s*", " "));
        }
        if (story.lines().isEmpty()) {
            page.say(nothingHappened(readout.certain()));
        }
        threads(story).forEach(text -> page.say("\n" + text));
        page.say("");
        notes(story).forEach(page::say);
        if (!readout.arguments().get(THREADS) && story.lines().stream().anyMatch(StoryLine::trouble)) {
            page.warn(
                    "--threads shows the threads at each finding. 'catbell exceptions' and 'catbell requests' take --since too.");
        }
    }

    @Override
    public void reply(Readout<Story> readout, ToolReply reply) {
        List<JsonObject> newestFirst = new ArrayList<>(rows(readout).toList());
        Collections.reverse(newestFirst);
        reply.list("notes", notes(readout.value()))
                .list("storyNewestFirst", newestFirst, MOST_IN_A_REPLY)
                .list("threads", threads(readout.value()));
    }

    @Override
    protected List<String> sampleArguments() {
        return List.of("12h");
    }

    /** The notes of all nodes, each once. */
    public static List<String> notes(Story story) {
        Map<String, Observed<NodeStory>> noted = new LinkedHashMap<>();
        story.byNode().forEach((node, one) -> noted.put(node, new Observed<>(one, one.notes())));
        return Observed.warnings(noted);
    }

    /** A text for each thread summary that was read. */
    public static List<String> threads(Story story) {
        return story.byNode().entrySet().stream()
                .flatMap(node -> node.getValue().threads().stream()
                        .map(threads -> "The threads of " + node.getKey() + " at "
                                + TextTable.time(threads.summary().time()) + " (" + threads.finding() + ")\n"
                                + ThreadSummaryText.text(threads.summary())))
                .toList();
    }

    private static List<StoryLine> inOrder(Stream<StoryLine> lines) {
        return lines.sorted(Comparator.comparingLong(StoryLine::time)).toList();
    }
}
