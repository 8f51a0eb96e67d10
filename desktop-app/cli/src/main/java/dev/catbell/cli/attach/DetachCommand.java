package dev.catbell.cli.attach;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catbell detach}. */
@Command(description = "Take an attached listener out again, and restore every original value.")
public final class DetachCommand implements Runnable {
    private final CommandContext context;

    @Parameters(paramLabel = "PID", description = "The server's process id.")
    long pid;

    @Mixin
    AttachOptions options = new AttachOptions();

    public DetachCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public void run() {
        options.print(context.terminal(), context.catbell().attacher().detach(pid, options.timeout));
    }
}
