package dev.catbell.gui.palette;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.EndpointsReading;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.CatbellException;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns what is typed into choices: a write if it reads as one, and the commands that match. */
public final class PaletteModel {
    private final ScreenContext context;
    private final List<PaletteItem> commands = new ArrayList<>();

    /** {@code remark} tells why the text is no complete instruction; otherwise it is empty. */
    record Offer(List<PaletteItem> choices, String remark) {}

    /** Offers the given commands, and the selections and presets of this moment. */
    public PaletteModel(ScreenContext context, List<PaletteItem> given) {
        this.context = context;
        Workspace workspace = context.workspace();
        commands.addAll(given);
        commands.add(new PaletteItem(Icon.SERVER, "Select all nodes", "", () -> workspace.select(Target.ALL)));
        workspace
                .groups()
                .forEach(group -> commands.add(new PaletteItem(
                        Icon.GROUP, "Select group " + group, "", () -> workspace.select(Target.groups(group)))));
        nodeNames()
                .forEach(node -> commands.add(new PaletteItem(
                        Icon.SERVER, "Select node " + node, "", () -> workspace.select(Target.nodes(node)))));
    }

    void loadPresets(Runnable onLoaded) {
        context.background().call(context.catbell().presets()::all, presets -> {
            presets.forEach(preset -> commands.add(new PaletteItem(
                    Icon.PLAY,
                    "Apply preset " + preset.name(),
                    LifetimeChooser.FOR_LEVELS.toString(),
                    () -> context.writes().apply(preset.edits(), LifetimeChooser.FOR_LEVELS))));
            if (!presets.isEmpty()) {
                onLoaded.run();
            }
        });
    }

    Offer offer(String typed) {
        TextFilter words = new TextFilter(typed);
        List<PaletteItem> choices = commands.stream()
                .filter(choice -> words.matches(TextFilter.searchText(Stream.of(choice.title()))))
                .collect(Collectors.toCollection(ArrayList::new));
        try {
            new InstructionParser(context.workspace().groups(), nodeNames())
                    .parse(typed)
                    .ifPresent(instruction -> choices.add(choiceOf(instruction)));
            return new Offer(choices, choices.isEmpty() ? "No command matches." : "");
        } catch (CatbellException incomplete) {
            return new Offer(choices, requireNonNullElse(incomplete.getMessage(), ""));
        }
    }

    private List<String> nodeNames() {
        return context.workspace().nodes().get().stream()
                .map(NodeView::name)
                .distinct()
                .toList();
    }

    private PaletteItem choiceOf(Instruction instruction) {
        NodeScope scope = instruction.target().map(context.scope()::with).orElse(context.scope());
        return new PaletteItem(
                Icon.ACTIONS,
                instruction.subject(),
                "on " + scope.target().describe() + ", " + instruction.term(),
                () -> carryOut(instruction, scope));
    }

    private void carryOut(Instruction instruction, NodeScope scope) {
        if (instruction instanceof Instruction.Direct direct) {
            context.writes().apply(scope, List.of(direct.edit()), direct.term());
        } else if (instruction instanceof Instruction.Switch wanted) {
            context.background()
                    .call(
                            () -> scope.take(new EndpointsReading(), Arguments.NONE)
                                    .value()
                                    .survey()
                                    .endpoints()
                                    .edits(List.of(wanted.operation()), List.of(), wanted.disabled()),
                            edits -> context.writes().apply(scope, edits, wanted.term()));
        }
    }
}
