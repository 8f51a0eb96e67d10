package dev.catbell.cli.shell;

import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;

/** Lets a command take values that begin with a dash, as {@code -Xmx2g} does, and are no options. */
public final class DashedValues implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        command.parser().unmatchedOptionsArePositionalParams(true).posixClusteredShortOptionsAllowed(false);
        return command;
    }
}
