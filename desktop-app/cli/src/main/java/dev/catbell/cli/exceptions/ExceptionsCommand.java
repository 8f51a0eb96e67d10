package dev.catbell.cli.exceptions;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
/** {@code catbell exceptions}. */
@Command(description = "Not built yet.")
public final class ExceptionsCommand {
    public ExceptionsCommand(CommandContext context) {}
}
