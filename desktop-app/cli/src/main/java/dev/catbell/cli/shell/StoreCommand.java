package dev.catbell.cli.shell;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.store.NamedStore;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The subcommands that environments and presets share.
 *
 * @param <T> what is saved
 */
@Command
public abstract class StoreCommand<T> {
    protected final CommandContext context;

    protected StoreCommand(CommandContext context) {
        this.context = context;
    }

    /** Where they are saved. */
    protected abstract NamedStore<T, ?> store();

    @Command(name = "import", description = "Save those of a file that was exported.")
    void importFile(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--replace", description = "Replace different ones of the same name.") boolean replace) {
        context.terminal()
                .say("Imported " + String.join(", ", store().importFrom(file, replace, context.terminal()::warn))
                        + ".");
    }

    @Command(description = "Print them as a file to share. It holds no secret.")
    void export(
            @Parameters(paramLabel = "NAME", arity = "0..*", description = "The default is all.") @Nullable
                    List<String> names,
            @Mixin OutputOption output) {
        output.deliver(context.terminal(), store().export(requireNonNullElse(names, List.of())));
    }
}
