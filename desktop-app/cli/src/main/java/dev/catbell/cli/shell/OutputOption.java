package dev.catbell.cli.shell;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --output}. */
public final class OutputOption {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file instead of standard output.")
    @Nullable
    Path file;

    /** Writes an export where it is wanted. */
    public void deliver(Terminal terminal, String text) {
        if (file == null) {
            terminal.print(text);
        } else {
            terminal.save(file, text);
        }
    }
}
