package dev.catbell.cli;

import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.Catbell;
import dev.catbell.client.connect.ReplyFilter;

/** The {@code catbell} command. */
public final class Main {
    private Main() {}

    /** Runs a command or, without one, the window. */
    public static void main(String[] arguments) {
        ReplyFilter.install();
        System.exit(new Cli(Catbell.ofThisProcess(), Terminal.ofThisProcess()).run(arguments));
    }
}
