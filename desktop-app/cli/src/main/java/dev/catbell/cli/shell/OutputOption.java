package dev.catbell.cli.shell;

import dev.catbell.client.store.OutputFiles;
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
            terminal.out().print(text);
        } else {
            OutputFiles.write(file, text);
            terminal.warn("Wrote " + file + ".");
        }
    }
}
