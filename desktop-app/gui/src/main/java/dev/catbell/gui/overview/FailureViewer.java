package dev.catbell.gui.overview;

import dev.catbell.api.node.WebappFailure;
import dev.catbell.client.startup.StartFailures;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.nodes.NodeScope;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Shows why the start of some nodes has failed: each root cause, and then the traces. */
public final class FailureViewer {
    private FailureViewer() {}

    private record Failure(List<String> causes, List<WebappFailure> traces) {}

    /** Opens the text. */
    public static void open(Exports exports, NodeScope scope) {
        exports.view("What failed on " + scope.target().describe(), "failure.txt", () -> {
            StringJoiner text =
                    new StringJoiner("\n\n").setEmptyValue("Nothing has failed there since its last start.");
            scope.readAvailable(node -> new Failure(node.status().problems(), StartFailures.fetch(node)))
                    .values()
                    .forEach((node, failure) -> {
                        failure.causes().forEach(text::add);
                        if (!failure.traces().isEmpty()) {
                            text.add(StartFailures.text(Map.of(node, failure.traces())));
                        } else if (!failure.causes().isEmpty()) {
                            text.add("The listener on " + node
                                    + " has no trace for this. The server's log may have one.");
                        }
                    });
            return text.toString();
        });
    }
}
