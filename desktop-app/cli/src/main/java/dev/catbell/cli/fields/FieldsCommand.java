package dev.catbell.cli.fields;

import dev.catbell.cli.shell.CommandContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code catbell fields}. */
@Command(description = "Look into OCC's fields parameter.")
public final class FieldsCommand {
    private final CommandContext context;

    public FieldsCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "Show a value as a tree, point at a mistake, and tell which options it needs.")
    int explain(@Mixin FieldsExplain explain) {
        return explain.run(context);
    }
}
