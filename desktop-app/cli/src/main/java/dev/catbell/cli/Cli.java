package dev.catbell.cli;

import dev.catbell.cli.exceptions.ExceptionsCommand;
import dev.catbell.cli.health.HealthCommand;
import dev.catbell.cli.mbeans.MBeanCommand;
import dev.catbell.cli.mcp.McpCommand;
import dev.catbell.cli.profile.ProfileCommand;
import dev.catbell.cli.report.ReportCommand;
import dev.catbell.cli.requests.RequestsCommand;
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
import dev.catbell.cli.fields.FieldsCommand;
import dev.catbell.cli.install.InstallCommand;
import dev.catbell.cli.install.UninstallCommand;
import dev.catbell.cli.logging.LogCommand;
import dev.catbell.cli.logging.ThreadsCommand;
import dev.catbell.cli.nodes.NodesCommand;
import dev.catbell.cli.nodes.WaitCommand;
import dev.catbell.cli.shell.AllowsDashedValues;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.cli.shell.UsageException;
import dev.catbell.cli.startup.StartupCommand;
import dev.catbell.client.Catbell;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Durations;
import dev.catbell.common.text.Spelling;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs it, and turns what goes wrong into one message and an exit status. */
public final class Cli {
    private final CommandContext context;
    private final Runnable beforeCommand;

    @Command(
            name = "catbell",
            description = "The companion for Tomcat and SAP Commerce servers. Without a command, it opens the window.",
            footer = {
                "",
                "Exit status: 0 done everywhere; 1 failed on some node, or no node matched; 2 wrong usage.",
                "'catbell COMMAND --help' tells more."
            })
    static final class Root {
        @Option(
                names = {"-h", "--help"},
                usageHelp = true,
                scope = ScopeType.INHERIT,
                description = "Show this help.")
        boolean help;

        @Option(
                names = {"-V", "--version"},
                versionHelp = true,
                description = "Show the version.")
        boolean version;

        @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
        boolean verbose;
    }

    public Cli(Catbell catbell, Terminal terminal) {
        this(catbell, terminal, () -> {});
    }

    Cli(Catbell catbell, Terminal terminal, Runnable beforeCommand) {
        this.context = new CommandContext(catbell, terminal);
        this.beforeCommand = beforeCommand;
    }

    /** Runs one command, and gives its exit status. */
    public int run(String... arguments) {
        try {
            return arguments.length == 0 ? openWindow() : parser(arguments).execute(arguments);
        } catch (CatbellException e) {
            return fail(e, false);
        } finally {
            context.terminal().flush();
        }
    }

    private Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", () -> new DemoCommand(context));
        commands.put("attach", () -> new AttachCommand(context));
        commands.put("detach", () -> new DetachCommand(context));
        commands.put("install", () -> new InstallCommand(context));
        commands.put("uninstall", () -> new UninstallCommand(context));
        commands.put("doctor", () -> new DoctorCommand(context));
        commands.put("nodes", () -> new NodesCommand(context));
        commands.put("wait", () -> new WaitCommand(context));
        commands.put("startup", () -> new StartupCommand(context));
        commands.put("env", () -> new EnvCommand(context));
        commands.put("log", () -> new LogCommand(context));
        commands.put("threads", () -> new ThreadsCommand(context));
        commands.put("health", () -> new HealthCommand(context));
        commands.put("requests", () -> new RequestsCommand(context));
        commands.put("profile", () -> new ProfileCommand(context));
        commands.put("report", () -> new ReportCommand(context));
        commands.put("exceptions", () -> new ExceptionsCommand(context));
        commands.put("mbean", () -> new MBeanCommand(context));
        commands.put("mcp", () -> new McpCommand(context));
        commands.put("config", () -> new ConfigCommand(context));
        commands.put("changes", () -> new ChangesCommand(context));
        commands.put("extend", () -> new ExtendCommand(context));
        commands.put("undo", () -> new UndoCommand(context));
        commands.put("preset", () -> new PresetCommand(context));
        commands.put("endpoints", () -> new EndpointsCommand(context));
        commands.put("errors", () -> new ErrorsCommand(context));
        commands.put("fields", () -> new FieldsCommand(context));
        commands.put("cache", () -> new CacheCommand(context));
        commands.put("action", () -> new ActionCommand(context));
        commands.put("build", () -> new BuildCommand(context));
        commands.put("completion", CompletionCommand::new);
        return commands;
    }

    CommandLine parser(String[] arguments) {
        CommandLine parser = new CommandLine(new Root());
        boolean whole = arguments[0].equals("completion");
        String secondWord = whole || arguments.length < 2 ? "" : arguments[1];
        only(whole ? "" : arguments[0], commands()).forEach((name, make) -> {
            Object command = make.get();
            CommandLine subcommand = new CommandLine(command);
            parser.addSubcommand(name, subcommand);
            only(secondWord, methodsOf(command))
                    .forEach((word, method) -> subcommand.addSubcommand(word, parserOf(method)));
        });
        parser.getHelpSectionMap().remove(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
        parser.getHelpSectionMap()
                .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroups::render);
        parser.getCommandSpec()
                .version("Catbell "
                        + requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(unpackaged)"));
        return parser.setOut(context.terminal().out())
                .setErr(context.terminal().err())
                // A value that begins with @ is a value.
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .registerConverter(Duration.class, text -> converted(() -> Durations.parse(text)))
                .registerConverter(LogLevel.class, text -> converted(() -> LogLevel.parse(text)))
                .setExecutionStrategy(parsed -> {
                    beforeCommand.run();
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setParameterExceptionHandler((mistake, typed) -> wrongUsage(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        fail(failure, parsed.originalArgs().contains("--verbose")));
    }

    /** The named command alone, or all if there is none of that name. Reading them all takes longer than running one. */
    private static <T> Map<String, T> only(String name, Map<String, T> commands) {
        T named = commands.get(name);
        return named == null ? commands : Map.of(name, named);
    }

    private static Map<String, Method> methodsOf(Object command) {
        Map<String, Method> methods = new TreeMap<>();
        for (Method method : CommandLine.getCommandMethods(command.getClass(), null)) {
            String named = method.getAnnotation(Command.class).name();
            methods.put(named.equals(CommandSpec.DEFAULT_COMMAND_NAME) ? method.getName() : named, method);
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
            failure.printStackTrace(context.terminal().err());
        }
        context.terminal()
                .warn(
                        failure instanceof CatbellException
                                ? requireNonNullElse(failure.getMessage(), "")
                                : "Unexpected error: " + failure
                                        + ". Run the command again with --verbose, and report what it shows.");
        return failure instanceof UsageException ? ExitStatus.WRONG_USAGE : ExitStatus.FAILED;
    }

    private static <T> T converted(Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (CatbellException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
