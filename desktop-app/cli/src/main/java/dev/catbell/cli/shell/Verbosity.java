package dev.catbell.cli.shell;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Tells a command of {@code --verbose}, which every command inherits and which may stand anywhere in the line. */
@Command
public final class Verbosity {
    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Whether it was given. */
    public boolean verbose() {
        return command != null
                && command.root().commandLine().getParseResult().originalArgs().contains("--verbose");
    }
}
