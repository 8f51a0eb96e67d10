package dev.catbell.cli.sql;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.OnlyOption;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.internal.reading.UsageException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code catbell sql record}. */
@Command(
        description = {
            "Record the SQL of running nodes, by default for 10m.",
            "No value leaves a node. 'catbell sql' shows what was recorded."
        })
public final class SqlRecordCommand implements Callable<Integer> {
    private static final Duration LASTS = Duration.ofMinutes(10);

    private final CommandContext context;

    @Mixin
    OnlyOption only = new OnlyOption();

    @Mixin
    NodeOptions where = new NodeOptions();

    @Mixin
    ChangeOptions options = new ChangeOptions();

    public SqlRecordCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        String condition = only.condition(context.terminal());
        Edit edit = UsageException.checking(() -> Edit.sql(condition));
        options.timeByDefault(LASTS);
        try (SelectedNodes nodes = where.open(context)) {
            return nodes.change(List.of(edit), options);
        }
    }
}
