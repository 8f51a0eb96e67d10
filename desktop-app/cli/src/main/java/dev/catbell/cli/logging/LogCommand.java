package dev.catbell.cli.logging;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.FilterWords;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.logging.LogTail;
import dev.catbell.client.logging.Loggers;
import dev.catbell.client.logging.TailFilter;
import dev.catbell.client.logging.TailLine;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.logging.LogLevel;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell log}. */
@Command(addMethodSubcommands = false, description = "List and set log levels, and follow the logs.")
public final class LogCommand {
    private static final Duration BETWEEN_POLLS = Duration.ofMillis(400);

    private static final Duration ONLY_LASTS = Duration.ofMinutes(30);
    private static final Pattern WITHOUT_VALUE = Pattern.compile("(?i)(header|cookie):[^=]+");

    private final CommandContext context;

    /** Fields, because Java parses the annotations of a method's parameters anew each time that picocli asks. */
    static final class SetArguments {
        @Parameters(index = "0", paramLabel = "LOGGER", description = "A logger, a package, or root.")
        String logger = "";

        @Parameters(index = "1", paramLabel = "LEVEL", description = "TRACE, DEBUG, INFO, WARN, ERROR or OFF.")
        LogLevel level = LogLevel.INFO;

        @Option(
                names = "--only",
                paramLabel = "CONDITION",
                description = "Lower it only for the requests with header:NAME=VALUE, cookie:NAME=VALUE,"
                        + " ip:ADDRESS or path:PREFIX, and by default for 30m. Without =VALUE, the value is"
                        + " asked for or read from standard input.")
        @Nullable
        String only;
    }

    static final class TailOptions {
        @Parameters(paramLabel = "TEXT", arity = "0..*", description = "Only lines that have all these words.")
        List<String> words = new ArrayList<>();

        @Option(names = "--level", paramLabel = "LEVEL", description = "Only lines at or above this level.")
        LogLevel level = LogLevel.ALL;

        @Option(names = "--logger", paramLabel = "TEXT", description = "Only loggers whose name has this text.")
        String logger = "";

        @Option(names = "--traces", description = "Show whole stack traces, not only their first line.")
        boolean traces;

        @Option(
                names = "--since",
                paramLabel = "DURATION",
                description = "Begin with the warnings and errors of the last while, such as 10m.")
        @Nullable
        Duration since;

        @Option(names = "--for", paramLabel = "DURATION", description = "Stop after this long.")
        @Nullable
        Duration duration;
    }

    public LogCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "List the loggers, with their configured and effective levels.")
    int list(@Mixin FilterWords filter, @Mixin NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, List<LoggerLevel>> answers = nodes.withWarnings(nodes.read(Loggers::observe));
            NodeTable<LoggerLevel> table = filter.apply(Loggers.table(answers));
            return nodes.list(
                    answers,
                    () -> JsonObject.cells(
                            table,
                            (json, logger) -> json.and("name", logger.name())
                                    .and("scope", logger.scope())
                                    .and("backend", logger.backend())
                                    .and("configured", logger.configured())
                                    .and("effective", logger.effective())),
                    () -> TextTable.of(
                            table,
                            2,
                            logger -> List.of(
                                    logger.name(),
                                    logger.backend() + " in " + logger.scope(),
                                    logger.effective(),
                                    requireNonNullElse(logger.configured(), "-")),
                            "LOGGER",
                            "WHERE",
                            "EFFECTIVE",
                            "CONFIGURED"),
                    filter.nothing("logger"));
        }
    }

    @Command(description = "Set the level of a logger and its children.")
    int set(@Mixin SetArguments given, @Mixin NodeOptions where, @Mixin ChangeOptions options) {
        String only = given.only;
        String level = given.level.name();
        Edit edit = UsageException.checking(() ->
                only == null ? Edit.log(given.logger, level) : Edit.logOnly(given.logger, level, withValue(only)));
        if (only != null) {
            options.timeByDefault(ONLY_LASTS);
        }
        try (SelectedNodes nodes = where.open(context)) {
            return nodes.change(List.of(edit), options);
        }
    }

    @Command(description = "Follow the nodes' logs, merged, until Ctrl-C. With --json, each line is one object.")
    int tail(@Mixin TailOptions options, @Mixin NodeOptions where) throws InterruptedException {
        Terminal terminal = context.terminal();
        TailFilter filter = new TailFilter(options.level, options.logger, String.join(" ", options.words));
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, String> followed = nodes.read(Node::name);
            if (followed.isEmpty()) {
                return ExitStatus.FAILED;
            }
            LogTail tail = new LogTail(
                    nodes.session().fleet(), nodes.target(), requireNonNullElse(options.since, Duration.ZERO));
            Set<String> silent = show(tail.poll(), filter, options, where.json(), Set.of());
            tail.warnings().forEach(terminal::warn);
            terminal.warn("Following " + String.join(", ", followed.keySet()) + ".");
            Instant end = options.duration == null ? Instant.MAX : Instant.now().plus(options.duration);
            // checkError flushes, and tells when the reader of a pipe has gone.
            while (!terminal.out().checkError() && Instant.now().isBefore(end)) {
                Thread.sleep(BETWEEN_POLLS.toMillis());
                silent = show(tail.poll(), filter, options, where.json(), silent);
            }
            return ExitStatus.of(silent.isEmpty());
        }
    }

    /** A session's cookie is better kept out of the shell's history and the list of processes. */
    private String withValue(String condition) {
        return WITHOUT_VALUE.matcher(condition).matches()
                ? condition + "=" + context.terminal().readSecret("The value to match")
                : condition;
    }

    /** Gives the nodes that are silent now, so that each is named once. */
    private Set<String> show(
            LogTail.Batch batch, TailFilter filter, TailOptions options, boolean json, Set<String> silentBefore) {
        Terminal terminal = context.terminal();
        if (batch.dropped() > 0) {
            terminal.warn("[" + ChangeText.count(batch.dropped(), "line")
                    + " dropped: the nodes log faster than they can be read]");
        }
        batch.lines().stream()
                .filter(filter)
                .forEach(line -> terminal.say(json ? asJson(line).toString() : asText(line, options.traces)));
        batch.nodes().troubles().stream()
                .filter(result -> !silentBefore.contains(result.node()))
                .forEach(result -> terminal.warn(result.node() + ": " + result.problem()));
        return batch.nodes().troubles().stream().map(NodeResult::node).collect(Collectors.toSet());
    }

    /** Further lines are indented, so that a message cannot pass for a log line of its own. */
    private static String asText(TailLine line, boolean traces) {
        List<String> trace = line.line().trace().lines().toList();
        String folded = traces || trace.isEmpty()
                ? ""
                : "\n" + trace.get(0) + " (+" + ChangeText.count(trace.size() - 1, "line") + ")";
        return (line.format(traces) + folded).replace("\n", "\n    ");
    }

    private static JsonObject asJson(TailLine tailLine) {
        LogLine line = tailLine.line();
        return JsonObject.of("node", tailLine.node())
                .andTime("time", line.time())
                .and("level", line.level())
                .and("logger", line.logger())
                .and("thread", line.thread())
                .and("message", line.message())
                .and("trace", line.trace());
    }
}
