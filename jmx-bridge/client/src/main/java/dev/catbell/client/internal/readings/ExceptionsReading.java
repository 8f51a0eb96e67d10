package dev.catbell.client.internal.readings;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.client.exceptions.MergedException;
import dev.catbell.client.exceptions.RecordedExceptions;
import dev.catbell.client.internal.features.NewerFeatures;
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
import dev.catbell.client.internal.record.PastExceptions;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.logging.LogLevel;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The recent warnings, errors and exceptions, in groups. */
public final class ExceptionsReading extends RecordReading<ExceptionSummary, ExceptionsReading.Found> {
    /** The least level. */
    public static final Parameter<LogLevel> LEVEL =
            Parameter.level("Only groups at or above this level.").inTools("Only at or above this level.");

    /** How far a tool looks back. */
    public static final Parameter<Long> MINUTES = Parameter.number(
                    "minutes", "Only of the last so many minutes.", 1, 43_200)
            .or(60L)
            .toolOnly();

    /** Whether stack traces are given. */
    public static final Parameter<Boolean> TRACES = Parameter.flag(
                    "traces", "Show each group in full, with a stack trace.")
            .inTools("Give whole stack traces. They are long, so narrow the call.");

    /** How far it looks back, across restarts. */
    public static final Parameter<Duration> SINCE = Parameter.duration(
                    "since", "Only groups seen in the last while, such as 12h, also before a restart.")
            .inTools(
                    "In place of minutes: of the last while, such as 12h, also before a restart and on nodes that have died.");

    private static final Parameter<String> FILTER =
            Parameter.words("Show only what has all these words. A group's id shows that group in full.");
    private static final Parameter<Boolean> NEW = Parameter.flag(
                    "new", "Only what a node had not seen before its last start.")
            .commandOnly();
    private static final String NOT_RECORDED = "None of these nodes records exceptions.";
    private static final int LONGEST_TITLE = 70;

    /**
     * What the nodes have recorded.
     *
     * @param shown the groups that the arguments mean
     * @param older how many more would match, but were last seen too long ago
     */
    public record Found(RecordedExceptions recorded, List<MergedException> shown, int older) {}

    public ExceptionsReading() {
        super(
                Faces.commandOnly(
                                Topic.LOGS,
                                "exceptions",
                                "List the recent warnings, errors and exceptions, grouped by type and place.")
                        .asTool(
                                "exceptions",
                                "Lists the recent exceptions, errors and warnings, grouped by type and place in the code, the latest first."
                                        + " For one group's stack trace, pass its id as the filter.")
                        .inReport("exceptions.txt", "The recorded exceptions, grouped, each with a sample")
                        .afterCatchUp(),
                FILTER,
                LEVEL,
                MINUTES,
                TRACES,
                NEW,
                SINCE,
                Parameter.LIMIT);
    }

    @Override
    public Observed<ExceptionSummary> ask(Node node, Arguments arguments) {
        Observed<ExceptionSummary> present = RecordedExceptions.fetch(node);
        Optional<Duration> span = span(arguments);
        if (span.isEmpty() || !present.value().recording()) {
            return present;
        }
        Observed<ExceptionSummary> past = NodeRecord.ifKept(node, span.get())
                .map(record -> record.observed(PastExceptions.of(record, present.value())))
                .orElse(new Observed<>(
                        present.value(),
                        present.value().since()
                                        > System.currentTimeMillis()
                                                - span.get().toMillis()
                                ? List.of(NewerFeatures.needed("Exceptions from before its start"))
                                : List.of()));
        return new Observed<>(
                past.value(),
                Stream.concat(present.caveats().stream(), past.caveats().stream())
                        .toList());
    }

    @Override
    protected Observed<ExceptionSummary> askRecord(NodeRecord record, Arguments arguments) {
        return record.observed(PastExceptions.of(record, null));
    }

    @Override
    protected Optional<Duration> span(Arguments arguments) {
        return arguments.find(SINCE);
    }

    @Override
    protected Arguments lookingBack(Duration span) {
        return Arguments.NONE.with(SINCE, span).with(TRACES, true);
    }

    @Override
    protected ExceptionsReading.Found merge(Answers<ExceptionSummary> answers) {
        Arguments arguments = answers.arguments();
        RecordedExceptions recorded = RecordedExceptions.merge(answers.byNode());
        TextFilter filter = new TextFilter(arguments.get(FILTER));
        long from = arguments
                .find(SINCE)
                .or(() -> arguments.find(MINUTES).map(Duration::ofMinutes))
                .map(span -> System.currentTimeMillis() - span.toMillis())
                .orElse(0L);
        List<MergedException> matching = recorded.groups().stream()
                .filter(group -> arguments.get(LEVEL).admits(group.level()))
                .filter(group -> !arguments.get(NEW) || group.novelty() == ExceptionGroup.Novelty.NEW)
                .filter(group -> filter.matches(group.searchText()))
                .toList();
        List<MergedException> recent =
                matching.stream().filter(group -> group.last() >= from).toList();
        return new Found(recorded, recent, matching.size() - recent.size());
    }

    @Override
    public Stream<JsonObject> rows(Readout<ExceptionsReading.Found> readout) {
        return readout.value().shown().stream().map(ExceptionOutput::asJson);
    }

    @Override
    public void show(Readout<ExceptionsReading.Found> readout, Page page) {
        List<MergedException> shown = readout.value().shown();
        RecordedExceptions recorded = readout.value().recorded();
        if (shown.stream().anyMatch(group -> wantsTrace(readout.arguments(), group))) {
            page.say(shown.stream().map(ExceptionOutput::inFull).collect(Collectors.joining("\n\n")));
            return;
        }
        readout.print(page, table(shown, readout.nodes()), whyEmpty(recorded));
        if (!shown.isEmpty()) {
            page.warn(
                    "Recorded since " + TextTable.time(recorded.since()) + ". For a stack trace: catbell exceptions ID"
                            + (readout.arguments().find(SINCE).isPresent() ? ", with the same --since" : ""));
        }
    }

    @Override
    public boolean finish(Readout<ExceptionsReading.Found> readout, Page page) {
        RecordedExceptions recorded = readout.value().recorded();
        if (readout.arguments().get(NEW)
                && recorded.groups().stream().anyMatch(group -> group.novelty() == ExceptionGroup.Novelty.UNKNOWN)) {
            page.warn("Cannot tell for every group whether it is new: its nodes have no record of an earlier run.");
        }
        return recorded.since() != 0;
    }

    @Override
    public void reply(Readout<ExceptionsReading.Found> readout, ToolReply reply) {
        Found found = readout.value();
        if (found.recorded().since() == 0) {
            reply.fact("error", NOT_RECORDED).failedIf(true);
            return;
        }
        reply.fact("recordedSince", Instant.ofEpochMilli(found.recorded().since()))
                .fact("olderGroups", found.older() > 0 ? found.older() : null)
                .list(
                        "groups",
                        found.shown().stream()
                                .map(group ->
                                        ExceptionOutput.forAssistant(group, wantsTrace(readout.arguments(), group)))
                                .toList(),
                        readout.arguments().limit());
    }

    @Override
    public String report(Node node) {
        Observed<ExceptionSummary> summary = ask(node, Arguments.NONE);
        List<MergedException> groups =
                RecordedExceptions.merge(Map.of(node.name(), summary.value())).groups();
        return ReportText.withCaveats(summary, ReportText.lines(summary, groups, ExceptionOutput::forReport));
    }

    @Override
    protected List<String> sampleArguments() {
        return List.of("", "--traces");
    }

    private static boolean wantsTrace(Arguments arguments, MergedException group) {
        return arguments.get(TRACES) || arguments.get(FILTER).contains(group.id());
    }

    private static String whyEmpty(RecordedExceptions recorded) {
        if (recorded.since() == 0) {
            return NOT_RECORDED;
        }
        return recorded.groups().isEmpty()
                ? "No warning, error or exception was recorded since " + TextTable.time(recorded.since()) + "."
                : "Nothing that was recorded matches.";
    }

    private static TextTable table(List<MergedException> groups, List<String> allNodes) {
        TextTable table = new TextTable("ID", "LEVEL", "COUNT", "LAST", "NODES", "WHERE", "WHAT");
        groups.forEach(group -> table.addNamingNodes(names -> List.of(
                group.id(),
                group.level().name(),
                Long.toString(group.count()),
                TextTable.time(group.last()),
                names.among(group.nodes(), allNodes),
                group.shortPlace(),
                (group.novelty() == ExceptionGroup.Novelty.NEW ? "(new) " : "") + shortened(group.title()))));
        return table;
    }

    private static String shortened(String title) {
        return title.length() <= LONGEST_TITLE ? title : title.substring(0, LONGEST_TITLE) + "...";
    }
}
