package dev.catbell.cli;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.Catbell;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.process.SystemFamily;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Durations;
import dev.catbell.common.text.Spelling;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs it, and turns what goes wrong into one message and an exit status. */
public final class Cli {
    private final CommandContext context;

    public Cli(Catbell catbell, Terminal terminal) {

        this.context = new CommandContext(catbell, terminal);
    }

    /** Runs one command, and gives its exit status. */
    public int run(String... arguments) {
        int status;
        try {
            status = arguments.length == 0 ? openWindow() : parser(arguments).execute(arguments);
        } catch (CatbellException e) {
            status = fail(e, false);
        } finally {
            context.terminal().flush();
        }
        return context.terminal().finish() ? status : Math.max(status, ExitStatus.FAILED);
    }

    /** The same for this process's own arguments, which Java may have changed. */
    int runAsTyped(String[] given) {
        if (!SystemFamily.WINDOWS.isCurrent()) {
            return run(given);
        }
        try {
            return run(TypedArguments.ofThisProcess(
                            List.of(given), context.catbell().home())
                    .toArray(String[]::new));
        } catch (CatbellException e) {
            return fail(e, false);
        }
    }

    CommandLine parser(String[] arguments) {
        CommandLine parser = new CommandLine(RootCommand.spec());
        new CommandTree(context).addTo(parser, arguments);
        Handlers handlers = new Handlers();
        parser.getHelpSectionMap().remove(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
        parser.getHelpSectionMap()
                .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, new CommandGroups());
        parser.getCommandSpec()
                .version("Catbell "
                        + requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        return parser.setOut(context.terminal().out())
                .setErr(context.terminal().err())
                // A value that begins with @ is a value.
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .registerConverter(Duration.class, new Converter<>(Durations::parse))
                .registerConverter(LogLevel.class, new Converter<>(LogLevel::parse))
                .setExecutionStrategy(handlers)
                .setParameterExceptionHandler(handlers)
                .setExecutionExceptionHandler(handlers);
    }

    private int openWindow() {

        context.window().open(context.catbell(), null);
        return ExitStatus.DONE;
    }

    private int wrongUsage(ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        String message = requireNonNullElse(mistake.getMessage(), "")
                .replaceFirst("^Invalid value for positional parameter at index \\d+ \\(\\w+\\): ", "");
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            message = explain(unmatched, command);
        } else if (message.equals("Missing required subcommand")) {
            message =
                    "Name a command: " + String.join(", ", command.subcommands().keySet()) + ".";
        }
        context.terminal().warn(Secrets.maskInside(message));
        context.terminal().warn("See '" + command.qualifiedName() + " --help'.");
        return ExitStatus.WRONG_USAGE;
    }

    /** A stray word is not repeated, because it may be the rest of an unquoted secret. */
    private static String explain(UnmatchedArgumentException unmatched, CommandSpec command) {
        String word = unmatched.getUnmatched().get(0);
        if (unmatched.isUnknownOption() && word.startsWith("--")) {
            String option = word.replaceFirst("(?s)=.*", "");
            return "There is no option " + option + " here."
                    + Spelling.didYouMean(option, command.optionsMap().keySet())
                    + (command.parent() == null ? " Options follow the command." : "");
        }
        if (!command.subcommands().isEmpty()) {
            return "There is no command '" + word + "'."
                    + Spelling.didYouMean(word, command.subcommands().keySet());
        }
        return "There are more arguments than this command takes. Quote a value that has spaces, and put -- before one that begins with a dash.";
    }

    private int fail(Exception failure, boolean verbose) {
        if (verbose) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            context.terminal().warn(trace.toString().stripTrailing());
        }
        context.terminal()
                .warn(
                        failure instanceof CatbellException
                                ? requireNonNullElse(failure.getMessage(), "")
                                : "Unexpected error: " + failure
                                        + ". Run the command again with --verbose, and report what it shows.");
        return failure instanceof UsageException ? ExitStatus.WRONG_USAGE : ExitStatus.FAILED;
    }

    /**
     * Picocli's interfaces are implemented by classes throughout. Its class files are so old that Java 17 leaves an
     * interface out of the class archive, with all that implements it, as soon as a lambda does.
     */
    private final class Handlers
            implements CommandLine.IExecutionStrategy, IParameterExceptionHandler, IExecutionExceptionHandler {
        /** In "sql --node a record", the reading would take the option, and the write would go to every node. */
        @Override
        public int execute(CommandLine.ParseResult parsed) {
            for (CommandLine.ParseResult level = parsed; level.hasSubcommand(); level = level.subcommand()) {
                if (level.commandSpec().findOption("--node") != null
                        && !level.matchedArgs().isEmpty()) {
                    throw new ParameterException(
                            level.subcommand().commandSpec().commandLine(),
                            "Options and arguments follow '"
                                    + level.subcommand().commandSpec().name() + "'.");
                }
            }
            return new CommandLine.RunLast().execute(parsed);
        }

        @Override
        public int handleParseException(ParameterException mistake, String[] typed) {
            return wrongUsage(mistake);
        }

        @Override
        public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
            return fail(failure, parsed.originalArgs().contains("--verbose"));
        }
    }

    private record Converter<T>(Function<String, T> parser) implements ITypeConverter<T> {
        @Override
        public T convert(String text) {
            try {
                return parser.apply(text);
            } catch (CatbellException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
