package dev.catbell.cli.mcp;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.launch.AssistantServer;
import dev.catbell.common.CatbellException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell mcp}. */
@Command(
        description = {
            "Serve an assistant over the Model Context Protocol, on standard input and output.",
            "The assistant's client starts this command. It only reads, unless --allow-writes is given."
        })
public final class McpCommand implements Callable<Integer> {
    private final CommandContext context;

    @Option(
            names = "--allow-writes",
            description =
                    "Also offer the build, local reloads and restarts, changes of up to an hour, and their undo. Never in a protected environment.")
    boolean allowWrites;

    @Option(
            names = "--env",
            paramLabel = "NAME",
            description =
                    "An environment that the assistant may reach. Repeatable; the first is its default. Without it, only local.")
    List<String> environments = new ArrayList<>();

    @Option(
            names = "--project",
            paramLabel = "DIR",
            description = "The project to build. The default is the current folder.")
    Path project = Path.of("");

    public McpCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() throws InterruptedException {
        if (!Files.isDirectory(project)) {
            throw new UsageException(project + " is not a folder. Give --project the folder that holds the project.");
        }
        List<String> names = environments.isEmpty()
                ? List.of(Environment.LOCAL.name())
                : environments.stream()
                        .map(name -> context.catbell().environments().get(name).name())
                        .distinct()
                        .toList();
        AssistantServer server = ServiceLoader.load(AssistantServer.class)
                .findFirst()
                .orElseThrow(() -> new CatbellException("This installation has no MCP server."));
        if (context.terminal().console() != null) {
            context.terminal()
                    .warn(
                            "Waiting for an MCP client on standard input. Put this command into your assistant's settings; Ctrl-C ends it.");
        }
        server.serve(
                context.catbell(),
                new AssistantServer.Grant(names, project.toAbsolutePath().normalize(), allowWrites));
        return ExitStatus.DONE;
    }
}
