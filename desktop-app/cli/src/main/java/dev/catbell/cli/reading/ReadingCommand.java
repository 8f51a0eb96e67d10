package dev.catbell.cli.reading;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Parameter;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.ReadingGroup;
import dev.catbell.client.internal.reading.Readout;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command of some readings, with an option or an argument for each of their parameters. */
public final class ReadingCommand implements Callable<Integer> {
    private final CommandContext context;
    private final ReadingGroup group;
    private final NodeOptions where = new NodeOptions();
    private final Map<Parameter<?>, ArgSpec> specs = new LinkedHashMap<>();

    private ReadingCommand(CommandContext context, ReadingGroup group) {
        this.context = context;
        this.group = group;
    }

    /** What the parser needs to offer it. */
    public static CommandSpec spec(CommandContext context, ReadingGroup group) {
        ReadingCommand command = new ReadingCommand(context, group);
        CommandSpec spec = CommandSpec.wrapWithoutInspection(command);
        spec.usageMessage().description(group.faces().command().description()).footer(examples(group));
        for (Parameter<?> parameter : group.parameters()) {
            if (!parameter.option().isEmpty()) {
                ArgSpec argument = parameter.positional() ? positional(parameter) : option(parameter);
                command.specs.put(parameter, argument);
                spec.add(argument);
            }
        }
        return spec.addMixin("where", CommandSpec.forAnnotatedObject(command.where));
    }

    @Override
    public Integer call() {
        Arguments arguments = arguments();
        return run(group.chosenBy(arguments).get(0), arguments);
    }

    private <V> int run(Reading<?, V> reading, Arguments arguments) {
        Terminal terminal = context.terminal();
        Duration timeout = where.timeoutOr(reading.timeout(arguments));
        if (!reading.begin(arguments, timeout, where.json(), terminal)) {
            return ExitStatus.DONE;
        }
        try (SelectedNodes nodes = where.open(context, timeout)) {
            Readout<V> readout = nodes.take(reading, arguments);
            if (where.json()) {
                JsonObject.print(terminal, reading.rows(readout));
            } else if (reading.hasText(readout)) {
                reading.show(readout, terminal);
            }
            return Math.max(ExitStatus.of(reading.finish(readout, terminal)), nodes.status());
        }
    }

    private Arguments arguments() {
        Arguments arguments = Arguments.NONE;
        for (Map.Entry<Parameter<?>, ArgSpec> spec : specs.entrySet()) {
            Object value = spec.getValue().getValue();
            if (value != null) {
                arguments = arguments.with(
                        spec.getKey(), value instanceof String[] words ? String.join(" ", words) : value);
            }
        }
        return arguments;
    }

    private static ArgSpec positional(Parameter<?> parameter) {
        boolean words = parameter.kind().form() == Parameter.Form.WORDS;
        return PositionalParamSpec.builder()
                .paramLabel(parameter.option())
                .description(parameter.help())
                .type(words ? String[].class : parameter.kind().type())
                .index(words ? "0..*" : "0")
                .arity(words ? "0..*" : "1")
                .required(!words)
                .build();
    }

    private static ArgSpec option(Parameter<?> parameter) {
        Parameter.Kind<?> kind = parameter.kind();
        OptionSpec.Builder option = parameter.equals(Parameter.OUTPUT)
                ? OptionSpec.builder("-o", parameter.option())
                : OptionSpec.builder(parameter.option());
        option.description(parameter.help()).type(kind.type());
        if (kind.form() == Parameter.Form.FLAG) {
            return option.arity("0").build();
        }
        Object alone = kind.alone();
        if (alone != null) {
            option.arity("0..1")
                    .fallbackValue(alone instanceof Duration duration ? duration.toSeconds() + "s" : alone.toString());
        }
        return option.paramLabel(kind.label()).build();
    }

    private static String[] examples(ReadingGroup group) {
        String lines = group.readings().stream()
                .flatMap(reading -> reading.commandLines().stream())
                .filter(line -> !line.equals(group.name()))
                .map(line -> "%n  catbell " + line)
                .collect(Collectors.joining());
        return lines.isEmpty() ? new String[0] : new String[] {"%nFor example:" + lines};
    }
}
