package dev.catbell.cli.shell;

import picocli.CommandLine.Option;

/** The options of every command that changes something on a node. */
public class WriteOptions {
    @Option(names = "--dry-run", description = "Tell what would happen, and change nothing.")
    boolean dryRun;

    @Option(
            names = {"-y", "--yes"},
            description = "Confirm the write, as a protected environment asks.")
    boolean yes;

    /** Whether nothing is to be changed. */
    public boolean dryRun() {
        return dryRun;
    }
}
