package dev.catbell.cli.exceptions;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.exceptions.MergedException;
import dev.catbell.client.exceptions.RecordedExceptions;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.logging.LogLevel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell exceptions}. */
@Command(description = "List the recent warnings, errors and exceptions, grouped by type and place.")
public final class ExceptionsCommand extends NodeCommand {
    private static final int LONGEST_TITLE = 70;

    @Parameters(
            paramLabel = "FILTER",
            arity = "0..*",
            description = "Show only what has all these words. A group's id shows that group in full.")
    List<String> words = new ArrayList<>();

    @Option(names = "--traces", description = "Show each group in full, with a stack trace.")
    boolean traces;

    @Option(names = "--new", description = "Only what a node had not seen before its last start.")
    boolean onlyNew;

    @Option(names = "--level", paramLabel = "LEVEL", description = "Only groups at or above this level.")
    LogLevel level = LogLevel.ALL;

    @Option(
            names = "--since",
            paramLabel = "DURATION",
            description = "Only groups seen in the last while, such as 10m.")
    @Nullable
    Duration since;

    public ExceptionsCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        Map<String, ExceptionSummary> answers = nodes.withWarnings(nodes.read(RecordedExceptions::fetch));
        RecordedExceptions recorded = RecordedExceptions.merge(answers);
        List<MergedException> shown = choose(recorded.groups());
        Terminal terminal = context.terminal();
        if (onlyNew
                && recorded.groups().stream().anyMatch(group -> group.novelty() == ExceptionGroup.Novelty.UNKNOWN)) {
            terminal.warn("Cannot tell for every group whether it is new: its nodes have no record of an earlier run.");
        }
        boolean inFull = traces || shown.stream().anyMatch(group -> words.contains(group.id()));
        if (inFull && !where.json() && !shown.isEmpty()) {
            terminal.say(shown.stream().map(ExceptionOutput::inFull).collect(Collectors.joining("\n\n")));
            return nodes.status();
        }
        int status = nodes.list(
                answers,
                () -> shown.stream().map(ExceptionOutput::asJson),
                () -> table(shown, List.copyOf(answers.keySet())),
                whyEmpty(recorded));
        if (!where.json() && !shown.isEmpty()) {
            terminal.warn("Recorded since " + TextTable.time(recorded.since())
                    + ". For a stack trace: catbell exceptions ID");
        }
        return recorded.since() == 0 ? ExitStatus.FAILED : status;
    }

    private List<MergedException> choose(List<MergedException> all) {
        TextFilter filter = new TextFilter(String.join(" ", words));
        long from = since == null ? 0 : System.currentTimeMillis() - since.toMillis();
        return all.stream()
                .filter(group -> level.admits(group.level()) && group.last() >= from)
                .filter(group -> !onlyNew || group.novelty() == ExceptionGroup.Novelty.NEW)
                .filter(group -> filter.matches(group.searchText()))
                .toList();
    }

    private static String whyEmpty(RecordedExceptions recorded) {
        if (recorded.since() == 0) {
            return "None of these nodes records exceptions.";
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
