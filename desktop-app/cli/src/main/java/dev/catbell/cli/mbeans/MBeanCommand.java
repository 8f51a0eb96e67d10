package dev.catbell.cli.mbeans;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
/** {@code catbell mbean}. */
@Command(description = "Not built yet.")
public final class MBeanCommand {
    public MBeanCommand(CommandContext context) {}
}
