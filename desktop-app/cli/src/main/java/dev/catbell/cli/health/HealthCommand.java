package dev.catbell.cli.health;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
/** {@code catbell health}. */
@Command(description = "Not built yet.")
public final class HealthCommand {
    public HealthCommand(CommandContext context) {}
}
