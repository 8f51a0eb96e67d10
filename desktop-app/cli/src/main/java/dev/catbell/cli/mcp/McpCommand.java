package dev.catbell.cli.mcp;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
/** {@code catbell mcp}. */
@Command(description = "Not built yet.")
public final class McpCommand {
    public McpCommand(CommandContext context) {}
}
