package dev.catbell.cli.shell;

import dev.catbell.client.nodes.Target;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command without subcommands that works on the chosen nodes. */
public abstract class NodeCommand implements Callable<Integer> {
    protected final CommandContext context;

    @Mixin
    protected NodeOptions where = new NodeOptions();

    protected NodeCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public final Integer call() throws InterruptedException {
        try (SelectedNodes nodes = where.open(context, defaultTimeout())) {
            return runOn(nodes);
        }
    }

    /** How long nodes may take without {@code --timeout}. */
    protected Duration defaultTimeout() {
        return Target.DEFAULT_TIMEOUT;
    }

    /** Does the work, and gives the exit status. */
    protected abstract int runOn(SelectedNodes nodes) throws InterruptedException;
}
