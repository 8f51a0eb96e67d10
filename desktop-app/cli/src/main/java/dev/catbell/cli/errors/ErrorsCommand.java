package dev.catbell.cli.errors;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.errors.Errors;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.readings.ErrorReplyReading;
import dev.catbell.client.internal.readings.ErrorRulesReading;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.errors.ErrorAttribute;
import dev.catbell.common.errors.ErrorHandling;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell errors}. */
@Command(description = "Show and change how the API answers each exception.")
public final class ErrorsCommand {
    private final CommandContext context;

    static final class ExtensionOption {
        @Option(
                names = "--extension",
                paramLabel = "NAME",
                description = "Whose rules. The default is the node's own resolver's.")
        String name = "";
    }

    public ErrorsCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "Change one value for an exception.")
    int set(
            @Parameters(index = "0", paramLabel = "EXCEPTION") String exception,
            @Parameters(
                            index = "1",
                            paramLabel = "ATTRIBUTE",
                            description = "status, logstack, messageFormatterType or message.")
                    String attributeName,
            @Parameters(index = "2", paramLabel = "VALUE") String value,
            @Mixin ExtensionOption extension,
            @Mixin NodeOptions where,
            @Mixin ChangeOptions options) {
        ErrorAttribute attribute = Arrays.stream(ErrorAttribute.values())
                .filter(known -> known.key().equalsIgnoreCase(attributeName))
                .findFirst()
                .orElseThrow(() -> new UsageException("'" + attributeName
                        + "' is no attribute. Give status, logstack, messageFormatterType or message."));
        try (SelectedNodes nodes = where.open(context)) {
            ErrorReplyReading reading = new ErrorReplyReading();
            Readout<ErrorReplyReading.Explained> explained = nodes.takeFirst(
                    reading,
                    Arguments.NONE
                            .with(ErrorReplyReading.EXCEPTION, exception)
                            .with(ErrorRulesReading.EXTENSION, extension.name));
            reading.finish(explained, context.terminal());
            Errors errors = explained.value().errors();
            List<NodeTable.Row<ErrorHandling>> found = explained.value().table().rows();
            if (found.isEmpty()) {
                return ExitStatus.FAILED;
            }
            return nodes.change(
                    List.of(UsageException.checking(
                            () -> errors.edit(found.get(0).first().exception(), attribute, value))),
                    options);
        }
    }
}
