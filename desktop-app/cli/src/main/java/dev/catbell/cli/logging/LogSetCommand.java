package dev.catbell.cli.logging;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.common.logging.LogLevel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell log set}. */
@Command(description = "Set the level of a logger and its children.")
final class LogSetCommand implements Callable<Integer> {
    private static final Duration ONLY_LASTS = Duration.ofMinutes(30);
    private static final Pattern WITHOUT_VALUE = Pattern.compile("(?i)(header|cookie):[^=]+");

    private final CommandContext context;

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

    @Mixin
    NodeOptions where = new NodeOptions();

    @Mixin
    ChangeOptions options = new ChangeOptions();

    LogSetCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        String condition = only;
        Edit edit = UsageException.checking(() -> condition == null
                ? Edit.log(logger, level.name())
                : Edit.logOnly(logger, level.name(), withValue(condition)));
        if (condition != null) {
            options.timeByDefault(ONLY_LASTS);
        }
        try (SelectedNodes nodes = where.open(context)) {
            return nodes.change(List.of(edit), options);
        }
    }

    /** A session's cookie is better kept out of the shell's history and the list of processes. */
    private String withValue(String condition) {
        return WITHOUT_VALUE.matcher(condition).matches()
                ? condition + "=" + context.terminal().readSecret("The value to match")
                : condition;
    }
}
