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
        // Looking for converters that no command uses would load all of java.sql and java.time.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        // Looking for Groovy's closures would open every jar.
        System.setProperty("picocli.disable.closures", "true");

        System.exit(new Cli(Catbell.ofThisProcess(), Terminal.ofThisProcess()).runAsTyped(arguments));
    }
}
