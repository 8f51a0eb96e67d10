package dev.catbell.cli.changes;

import dev.catbell.cli.shell.ChangeOptions;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.JsonOption;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.StoreCommand;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.changes.Preset;
import dev.catbell.client.changes.Presets;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.readings.ChangesReading;
import dev.catbell.common.logging.LogLevel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell preset}. */
@Command(description = "Save several levels and values under a name, and apply them together.")
public final class PresetCommand extends StoreCommand<Preset> {
    static final class SaveOptions {
        @Parameters(paramLabel = "NAME")
        String name = "";

        @Option(names = "--log", paramLabel = "LOGGER=LEVEL", description = "A level. Repeatable.")
        Map<String, LogLevel> levels = new LinkedHashMap<>();

        @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A config value. Repeatable.")
        Map<String, String> values = new LinkedHashMap<>();

        @Option(names = "--replace", description = "Replace a preset of the same name.")
        boolean replace;

        List<Edit> edits() {
            return Stream.concat(
                            levels.entrySet().stream()
                                    .map(level -> Edit.log(
                                            level.getKey(), level.getValue().name())),
                            values.entrySet().stream().map(value -> Edit.config(value.getKey(), value.getValue())))
                    .toList();
        }
    }

    public PresetCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected Presets store() {
        return context.catbell().presets();
    }

    @Command(description = "List the presets.")
    void list(@Mixin JsonOption format) {
        List<Preset> all = store().all();
        if (format.json()) {
            JsonObject.print(
                    context.terminal(),
                    all.stream()
                            .map(preset -> JsonObject.of("name", preset.name())
                                    .and(
                                            "edits",
                                            preset.edits().stream()
                                                    .map(edit -> JsonObject.of("kind", edit.kind())
                                                            .and("key", edit.key())
                                                            .and("value", edit.value()))
                                                    .toList())));
            return;
        }
        TextTable table = new TextTable("NAME", "SETS");
        all.forEach(preset -> table.add(preset.name(), describe(preset)));
        table.print(context.terminal(), "There is no preset. Save one with 'catbell preset save'.");
    }

    @Command(description = "Save the given levels and values or, without any, the changes that are active now.")
    void save(@Mixin SaveOptions options, @Mixin NodeOptions where) {
        List<Edit> edits = UsageException.checking(options::edits);
        Preset preset = edits.isEmpty() ? ofActiveChanges(options.name, where) : new Preset(options.name, edits);
        store().save(preset, options.replace);
        context.terminal().say("Saved '" + preset.name() + "': " + describe(preset));
    }

    @Command(description = "Apply all changes of a preset together.")
    int apply(@Parameters(paramLabel = "NAME") String name, @Mixin NodeOptions where, @Mixin ChangeOptions options) {
        Preset preset = store().get(name);
        try (SelectedNodes nodes = where.open(context)) {
            return nodes.change(preset.edits(), options);
        }
    }

    @Command(description = "Remove a preset.")
    void remove(@Parameters(paramLabel = "NAME") String name) {
        context.terminal().say("Removed '" + store().remove(name).name() + "'.");
    }

    private Preset ofActiveChanges(String name, NodeOptions where) {
        try (SelectedNodes nodes = where.open(context)) {
            List<ListedChange> active =
                    nodes.take(new ChangesReading(), Arguments.NONE).value();
            active.stream()
                    .filter(ListedChange::masked)
                    .forEach(listed ->
                            context.terminal().warn(listed.change().key() + " holds a secret, so it is left out."));
            return Preset.of(name, active);
        }
    }

    private static String describe(Preset preset) {
        return preset.edits().stream().map(Edit::toString).collect(Collectors.joining("; "));
    }
}
