package dev.catbell.cli.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.changes.ChangeIds;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.internal.readings.ChangesReading;
import java.util.List;
import java.util.Map;

/** What an undo or an extension would touch. */
final class DryRunListing {
    private DryRunListing() {}

    /** Lists the active changes with these ids or, without ids, all on the targeted nodes. */
    static int list(SelectedNodes nodes, List<String> ids, String verb, Terminal terminal) {
        Map<String, List<ActiveChange>> answers = nodes.readWithoutCatchUp(Changes::activeOn);
        List<ListedChange> changes = nodes.session().changes().list(nodes.target(), answers).stream()
                .filter(listed -> ids.isEmpty()
                        || ids.contains(listed.change().id())
                        || ids.contains(ChangeIds.stem(listed.change().id())))
                .toList();
        terminal.warn("Would " + verb + " " + ChangeText.count(changes.size(), "change") + ".");
        return nodes.list(
                answers,
                () -> changes.stream().map(ChangesReading::asJson),
                () -> ChangesReading.table(changes),
                "See 'catbell changes'.");
    }
}
