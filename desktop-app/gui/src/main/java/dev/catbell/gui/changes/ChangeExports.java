package dev.catbell.gui.changes;

import dev.catbell.client.changes.ChangeExport;
import dev.catbell.client.config.PropertiesText;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.internal.readings.ChangeExportReading;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Shows the active changes as properties text. */
public final class ChangeExports {
    private ChangeExports() {}

    /** Opens the text for the selected nodes. */
    public static void show(ScreenContext context) {
        NodeScope scope = context.scope();
        context.exports().view("Active changes, for local.properties", "changes.properties", () -> {
            Readout<Map<String, List<String>>> lines = scope.take(new ChangeExportReading(), Arguments.NONE);
            String missing = lines.troubles().stream()
                    .map(trouble -> PropertiesText.comment("Left out: " + trouble) + "\n")
                    .collect(Collectors.joining());
            String text = ChangeExport.text(lines.value());
            return missing + (text.isEmpty() ? PropertiesText.comment("No change is active.") : text);
        });
    }
}
