package dev.catbell.cli;

import static java.util.Objects.requireNonNull;

import dev.catbell.cli.actions.ActionCommand;
import dev.catbell.cli.attach.AttachCommand;
import dev.catbell.cli.attach.DetachCommand;
import dev.catbell.cli.build.BuildCommand;
import dev.catbell.cli.caches.CacheCommand;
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
import dev.catbell.cli.logging.LogCommands;
import dev.catbell.cli.mbeans.MBeanCommand;
import dev.catbell.cli.mcp.McpCommand;
import dev.catbell.cli.memory.HeapDumpCommand;
import dev.catbell.cli.memory.MemoryCommand;
import dev.catbell.cli.nodes.DismissCommand;
import dev.catbell.cli.nodes.ReloadCommand;
import dev.catbell.cli.nodes.WaitCommand;
import dev.catbell.cli.reading.ReadingCommand;
import dev.catbell.cli.report.ReportCommand;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.sql.SqlRecordCommand;
import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.ReadingGroup;
import dev.catbell.client.internal.readings.Readings;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Makes only the commands that a command line can need, because making them all takes longer than running one. */
record CommandTree(CommandContext context) {
    void addTo(CommandLine parser, String[] arguments) {
        String first = arguments[0];
        if (arguments.length == 1 && (first.equals("--version") || first.equals("-V"))) {
            return;
        }
        boolean printsScript = first.equals("completion") && arguments.length == 1;
        CommandLine named = printsScript ? null : command(first, arguments.length > 1 ? arguments[1] : "");
        if (named != null) {
            parser.addSubcommand(first, named);
            return;
        }
        for (String name : CommandGroups.all().keySet()) {
            parser.addSubcommand(name, requireNonNull(command(name, "")));
        }
    }

    /** The command of a first word, with the readings below it; null if there is none. */
    private @Nullable CommandLine command(String name, String secondWord) {
        Object written = handWritten(name, secondWord);
        CommandLine command = written == null ? null : new CommandLine(written);
        if (command != null && command.getSubcommands().containsKey(secondWord)) {
            return command;
        }
        List<ReadingGroup> groups = ReadingGroup.of(Readings.all(), Faces::command);
        for (ReadingGroup group : groups) {
            if (command == null && group.name().equals(name)) {
                command = new CommandLine(ReadingCommand.spec(context, group));
            }
        }
        for (ReadingGroup group : groups) {
            if (group.name().startsWith(name + " ")) {
                command = command != null ? command : new CommandLine(describedBy(group));
                command.addSubcommand(
                        group.name().substring(name.length() + 1),
                        new CommandLine(ReadingCommand.spec(context, group)));
            }
        }
        if (command != null) {
            addWrites(name, command);
            sortSubcommands(command.getCommandSpec());
        }
        return command;
    }

    /** The commands below a reading's own. */
    private void addWrites(String name, CommandLine reading) {
        if (name.equals("sql")) {
            reading.addSubcommand("record", new CommandLine(new SqlRecordCommand(context)));
        } else if (name.equals("memory")) {
            reading.addSubcommand("dump", new CommandLine(new HeapDumpCommand(context)));
        }
    }

    private static void sortSubcommands(CommandSpec command) {
        for (String word : new TreeSet<>(command.subcommands().keySet())) {
            command.addSubcommand(word, command.removeSubcommand(word));
        }
    }

    /** A first word that is no command of its own. */
    private static CommandSpec describedBy(ReadingGroup group) {
        CommandSpec spec = CommandSpec.create();
        spec.usageMessage().description(group.faces().command().description());
        return spec;
    }

    /** A switch, because linking a lambda for each command would take longer than making the one that runs. */
    private @Nullable Object handWritten(String name, String secondWord) {
        return switch (name) {
            case "demo" -> new DemoCommand(context);
            case "attach" -> new AttachCommand(context);
            case "detach" -> new DetachCommand(context);
            case "install" -> new InstallCommand(context);
            case "uninstall" -> new UninstallCommand(context);
            case "doctor" -> new DoctorCommand(context);
            case "wait" -> new WaitCommand(context);
            case "reload" -> new ReloadCommand(context);
            case "dismiss" -> new DismissCommand(context);
            case "env" -> new EnvCommand(context);
            case "log" -> LogCommands.spec(context, secondWord);
            case "memory" -> new MemoryCommand(context);
            case "report" -> new ReportCommand(context);
            case "mbean" -> new MBeanCommand(context);
            case "mcp" -> new McpCommand(context);
            case "config" -> new ConfigCommand(context);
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
            default -> null;
        };
    }
}
