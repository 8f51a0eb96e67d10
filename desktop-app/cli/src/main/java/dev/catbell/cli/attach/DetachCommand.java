package dev.catbell.cli.attach;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.exec.WorkloadAttacher;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code catbell detach}. */
@Command(description = "Take an attached listener out again, and restore every original value.")
public final class DetachCommand implements Callable<Integer> {
    private final CommandContext context;

    @Parameters(
            paramLabel = "PID|ADDRESS",
            description = "The server's process id, or the address that it was attached by.")
    String server = "";

    @Mixin
    AttachOptions options = new AttachOptions();

    public DetachCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Optional<ExecAddress> address = AttachOptions.addressIn(server);
        if (address.isEmpty()) {
            options.print(
                    context.terminal(),
                    context.catbell().attacher().detach(Long.parseLong(server.strip()), options.timeout));
            return ExitStatus.DONE;
        }
        Environment saved = options.confirm(context, address.get(), "Detach from");
        int status = options.print(
                context.terminal(),
                new WorkloadAttacher(context.catbell().workloads()).detach(address.get(), options.timeout));
        if (saved.attachesByItself()) {
            context.terminal()
                    .warn(
                            "The environment '" + saved.name()
                                    + "' attaches again when it is next opened. To prevent that, save it without --attach-new.");
        }
        return status;
    }
}
