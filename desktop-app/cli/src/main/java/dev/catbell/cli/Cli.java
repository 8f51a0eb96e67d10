package dev.catbell.cli;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.cli.actions.ActionCommand;
import dev.catbell.cli.attach.AttachCommand;
import dev.catbell.cli.attach.DetachCommand;
import dev.catbell.cli.build.BuildCommand;
import dev.catbell.cli.caches.CacheCommand;
import dev.catbell.cli.changes.ChangesCommand;
import dev.catbell.cli.changes.ExtendCommand;
import dev.catbell.cli.changes.PresetCommand;
import dev.catbell.cli.changes.UndoCommand;
import dev.catbell.cli.config.ConfigCommand;
import dev.catbell.cli.demo.DemoCommand;
import dev.catbell.cli.doctor.DoctorCommand;
import dev.catbell.cli.endpoints.EndpointsCommand;
import dev.catbell.cli.env.EnvCommand;
import dev.catbell.cli.errors.ErrorsCommand;
import dev.catbell.cli.exceptions.ExceptionsCommand;
import dev.catbell.cli.fields.FieldsCommand;
import dev.catbell.cli.health.HealthCommand;
import dev.catbell.cli.install.InstallCommand;
import dev.catbell.cli.install.UninstallCommand;
import dev.catbell.cli.logging.LogCommand;
import dev.catbell.cli.mbeans.MBeanCommand;
import dev.catbell.cli.mcp.McpCommand;
import dev.catbell.cli.nodes.NodesCommand;
import dev.catbell.cli.nodes.WaitCommand;
import dev.catbell.cli.profile.ProfileCommand;
import dev.catbell.cli.report.ReportCommand;
import dev.catbell.cli.requests.RequestsCommand;
import dev.catbell.cli.shell.AllowsDashedValues;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.cli.startup.StartupCommand;
import dev.catbell.cli.threads.ThreadsCommand;
import dev.catbell.client.Catbell;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Durations;
import dev.catbell.common.text.Spelling;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IExecutionStrategy;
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
    private final Runnable beforeCommand;

    public Cli(Catbell catbell, Terminal terminal) {
        this(catbell, terminal, () -> {});
    }

    Cli(Catbell catbell, Terminal terminal, Runnable beforeCommand) {
        this.context = new CommandContext(catbell, terminal);
        this.beforeCommand = beforeCommand;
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

    /** A switch, because linking a lambda for each command would take longer than making the one that runs. */
    private Object command(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand(context);
            case "attach" -> new AttachCommand(context);
            case "detach" -> new DetachCommand(context);
            case "install" -> new InstallCommand(context);
            case "uninstall" -> new UninstallCommand(context);
            case "doctor" -> new DoctorCommand(context);
            case "nodes" -> new NodesCommand(context);
            case "wait" -> new WaitCommand(context);
            case "startup" -> new StartupCommand(context);
            case "env" -> new EnvCommand(context);
            case "log" -> new LogCommand(context);
            case "threads" -> new ThreadsCommand(context);
            case "health" -> new HealthCommand(context);
            case "requests" -> new RequestsCommand(context);
            case "profile" -> new ProfileCommand(context);
            case "report" -> new ReportCommand(context);
            case "exceptions" -> new ExceptionsCommand(context);
            case "mbean" -> new MBeanCommand(context);
            case "mcp" -> new McpCommand(context);
            case "config" -> new ConfigCommand(context);
            case "changes" -> new ChangesCommand(context);
            case "extend" -> new ExtendCommand(context);
            case "undo" -> new UndoCommand(context);
            case "preset" -> new PresetCommand(context);
            case "endpoints" -> new EndpointsCommand(context);
            case "errors" -> new ErrorsCommand(context);
            case "fields" -> new FieldsCommand(context);
            case "cache" -> new CacheCommand(context);
            case "action" -> new ActionCommand(context);
            case "build" -> new BuildCommand(context);
            case "completion" -> new CompletionCommand(context);
            default -> throw new IllegalArgumentException("CommandGroups lists " + name + ", which is not made here");
        };
    }

    CommandLine parser(String[] arguments) {
        CommandLine parser = new CommandLine(RootCommand.spec());
        addCommands(parser, arguments);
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

    /** Adds only what the arguments can need, because reading all commands takes longer than running one. */
    private void addCommands(CommandLine parser, String[] arguments) {
        String first = arguments[0];
        if (arguments.length == 1 && (first.equals("--version") || first.equals("-V"))) {
            return;
        }
        boolean printsScript = first.equals("completion") && arguments.length == 1;
        boolean named = !printsScript && CommandGroups.names().contains(first);
        boolean listsCommands = arguments.length == 1 && (first.equals("--help") || first.equals("-h"));
        String secondWord = named && arguments.length > 1 ? arguments[1] : "";
        for (String name : named ? List.of(first) : CommandGroups.names()) {
            Object command = command(name);
            Map<String, Method> methods = listsCommands ? Map.of() : methodsOf(command);
            // Nothing is shown of a group whose command is named, so it need not be inspected.
            CommandLine subcommand = new CommandLine(
                    methods.containsKey(secondWord) ? CommandSpec.wrapWithoutInspection(command) : command);
            parser.addSubcommand(name, subcommand);
            only(secondWord, methods).forEach((word, method) -> subcommand.addSubcommand(word, parserOf(method)));
        }
    }

    /** The named command alone, or all if there is none of that name. */
    private static <T> Map<String, T> only(String name, Map<String, T> commands) {
        T named = commands.get(name);
        return named == null ? commands : Map.of(name, named);
    }

    private static Map<String, Method> methodsOf(Object command) {
        Map<String, Method> methods = new TreeMap<>();
        // Not picocli's search, which also reads the annotations of Object's methods.
        for (Class<?> type = command.getClass(); type != Object.class; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                Command annotation = method.getAnnotation(Command.class);
                if (annotation != null) {
                    String named = annotation.name();
                    methods.putIfAbsent(
                            named.equals(CommandSpec.DEFAULT_COMMAND_NAME) ? method.getName() : named, method);
                }
            }
        }
        return methods;
    }

    private static CommandLine parserOf(Method command) {
        boolean dashed = command.isAnnotationPresent(AllowsDashedValues.class);
        return new CommandLine(command)
                .setUnmatchedOptionsArePositionalParams(dashed)
                .setPosixClusteredShortOptionsAllowed(!dashed);
    }

    private int openWindow() {
        beforeCommand.run();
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
    private final class Handlers implements IExecutionStrategy, IParameterExceptionHandler, IExecutionExceptionHandler {
        @Override
        public int execute(ParseResult parsed) {
            beforeCommand.run();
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
