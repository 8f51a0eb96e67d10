package dev.catbell.cli.nodes;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code catbell dismiss}. */
@Command(description = "Take nodes that have died off the list. Without --node or --group, it takes all.")
public final class DismissCommand extends NodeCommand {
    public DismissCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        Fleet fleet = nodes.session().fleet();
        // The living nodes tell who has fallen out of their relay.
        nodes.last(() -> fleet.read(nodes.target().everyNode(), Node::name));
        List<String> names =
                fleet.dismiss(nodes.target()).stream().map(NodeView::name).toList();
        if (where.json()) {
            JsonObject.print(context.terminal(), names.stream().map(name -> JsonObject.of("dismissed", name)));
        } else {
            context.terminal()
                    .say(
                            names.isEmpty()
                                    ? "No dead node is listed among "
                                            + nodes.target().describe() + "."
                                    : "Dismissed " + String.join(", ", names) + ".");
        }
        return ExitStatus.of(!names.isEmpty() || nodes.target().names().isEmpty());
    }
}
