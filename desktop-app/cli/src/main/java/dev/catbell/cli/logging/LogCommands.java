package dev.catbell.cli.logging;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code catbell log}. It is built in code, because {@code log set} must start quickly. */
public final class LogCommands {
    private LogCommands() {}

    /** With {@code set} alone if that is the word that follows. */
    public static CommandSpec spec(CommandContext context, String secondWord) {
        CommandSpec log = CommandSpec.create();
        log.usageMessage().description("List and set log levels, and follow the logs.");
        log.addSubcommand("set", new CommandLine(new LogSetCommand(context)));
        if (!secondWord.equals("set")) {
            log.addSubcommand("tail", new CommandLine(new LogTailCommand(context)));
        }
        return log;
    }
}
