package dev.catbell.cli.report;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
/** {@code catbell report}. */
@Command(description = "Not built yet.")
public final class ReportCommand {
    public ReportCommand(CommandContext context) {}
}
