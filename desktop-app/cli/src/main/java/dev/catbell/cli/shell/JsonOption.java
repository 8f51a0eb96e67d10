package dev.catbell.cli.shell;

import picocli.CommandLine.Option;

/** {@code --json}. */
public class JsonOption {
    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    /** Whether it was given. */
    public boolean json() {
        return json;
    }
}
