package dev.catbell.cli.requests;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
/** {@code catbell requests}. */
@Command(description = "Not built yet.")
public final class RequestsCommand {
    public RequestsCommand(CommandContext context) {}
}
