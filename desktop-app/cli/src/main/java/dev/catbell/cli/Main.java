package dev.catbell.cli;

import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.Catbell;
import dev.catbell.client.connect.ReplyFilter;
import dev.catbell.client.connect.WarmUp;
import java.util.Set;

/** The {@code catbell} command. */
public final class Main {
    private static final Set<String> ONLY_PRINTING = Set.of("--help", "-h", "--version", "-V");

    private Main() {}

    /** Runs a command or, without one, the window. */
    public static void main(String[] arguments) {
        boolean usesNodes = arguments.length == 0 || !arguments[0].equals("build");
        if (usesNodes && arguments.length > 0 && !ONLY_PRINTING.contains(arguments[arguments.length - 1])) {
            WarmUp.begin();
        }
        // Looking for converters that no command uses would load all of java.sql and java.time.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        // Looking for Groovy's closures would open every jar.
        System.setProperty("picocli.disable.closures", "true");
        // Until the warm-up has loaded serialization, setting the filter would only hold up the parser.
        Runnable beforeCommand = usesNodes ? ReplyFilter::install : () -> {};
        System.exit(new Cli(Catbell.ofThisProcess(), Terminal.ofThisProcess(), beforeCommand).run(arguments));
    }
}
