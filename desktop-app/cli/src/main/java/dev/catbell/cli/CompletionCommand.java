package dev.catbell.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Print the completion script for bash and zsh.")
final class CompletionCommand implements Runnable {
    @Spec
    @Nullable
    CommandSpec self;

    @Override
    public void run() {
        CommandLine root = requireNonNull(self).root().commandLine();
        root.getOut().print(AutoComplete.bash("catbell", root));
    }
}
