package dev.catbell.cli.profile;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
/** {@code catbell profile}. */
@Command(description = "Not built yet.")
public final class ProfileCommand {
    public ProfileCommand(CommandContext context) {}
}
