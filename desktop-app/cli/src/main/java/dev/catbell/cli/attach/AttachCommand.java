package dev.catbell.cli.attach;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.client.attach.Attacher;
import dev.catbell.client.attach.LocalServer;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.common.process.ShellText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell attach}. */
@Command(
        description = {
            "Load the listener into a running Tomcat, without a restart.",
            "Without PID, list this machine's Tomcats."
        })
public final class AttachCommand implements Runnable {
    private final CommandContext context;

    @Parameters(paramLabel = "PID", arity = "0..1", description = "The server's process id.")
    @Nullable
    Long pid;

    @Option(names = "--name", paramLabel = "NAME", description = "The node's name.")
    String name = "";

    @Option(names = "--groups", paramLabel = "GROUP", split = ",", description = "The groups that the node is in.")
    List<String> groups = new ArrayList<>();

    @Mixin
    AttachOptions options = new AttachOptions();

    public AttachCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public void run() {
        Attacher attacher = context.catbell().attacher();
        if (pid != null) {
            attach(attacher, pid);
        } else if (name.isEmpty() && groups.isEmpty()) {
            list(attacher.list());
        } else {
            throw new UsageException("--name and --groups need a PID. 'catbell attach' alone lists the servers.");
        }
    }

    private void attach(Attacher attacher, long process) {
        Attacher.Result result = attacher.attach(process, name, groups, options.timeout);
        options.print(context.terminal(), result);
        if (result.changed() && !options.json()) {
            Path folder = result.server().installFolder();
            context.terminal().say("To take it out: catbell detach " + process);
            context.terminal()
                    .say("To have it at every start: "
                            + (folder != null
                                    ? "catbell install " + ShellText.forPasting(folder)
                                    : "add the JVM option " + ShellText.forPasting(attacher.agentOption())));
        }
    }

    private void list(List<LocalServer> servers) {
        context.catbell().attacher().refreshAgent();
        if (options.json()) {
            JsonObject.print(context.terminal(), servers.stream().map(AttachOptions::asJson));
            return;
        }
        TextTable table = new TextTable("PID", "USER", "SERVER", "STATE", "DETAIL");
        for (LocalServer server : servers) {
            table.add(
                    Long.toString(server.pid()),
                    server.user(),
                    server.name(),
                    server.state().name().toLowerCase(Locale.ROOT),
                    switch (server.state()) {
                        case ATTACHABLE -> "catbell attach " + server.pid();
                        case ATTACHED -> "catbell detach " + server.pid();
                        case INSTALLED -> "It has a listener of its own.";
                        case UNAVAILABLE -> server.reason();
                    });
        }
        table.print(context.terminal(), "No Tomcat is running on this machine. 'catbell demo' starts some to try.");
    }
}
