package dev.catbell.cli.logging;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.OnlyOption;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.common.logging.LogLevel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catbell log set}. */
@Command(
        description = {
            "Set the level of a logger and its children.",
            "With --only, it is lowered for those requests alone, and by default for 30m."
        })
final class LogSetCommand implements Callable<Integer> {
    private static final Duration ONLY_LASTS = Duration.ofMinutes(30);
    private final CommandContext context;

    @Parameters(index = "0", paramLabel = "LOGGER", description = "A logger, a package, or root.")
    String logger = "";

    @Parameters(index = "1", paramLabel = "LEVEL", description = "TRACE, DEBUG, INFO, WARN, ERROR or OFF.")
    LogLevel level = LogLevel.INFO;

    @Mixin
    OnlyOption only = new OnlyOption();

    @Mixin
    NodeOptions where = new NodeOptions();

    @Mixin
    ChangeOptions options = new ChangeOptions();

    LogSetCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        String condition = only.condition(context.terminal());
        Edit edit = UsageException.checking(() ->
                condition == null ? Edit.log(logger, level.name()) : Edit.logOnly(logger, level.name(), condition));
        if (condition != null) {
            options.timeByDefault(ONLY_LASTS);
        }
        try (SelectedNodes nodes = where.open(context)) {
            int status = nodes.change(List.of(edit), options);
            if (condition != null && status == ExitStatus.DONE && !options.dryRun() && !where.json()) {
                context.terminal()
                        .warn(
                                "'catbell changes' counts the requests that match, and 'catbell log tail --change ID' gives their lines.");
            }
            return status;
        }
    }
}
