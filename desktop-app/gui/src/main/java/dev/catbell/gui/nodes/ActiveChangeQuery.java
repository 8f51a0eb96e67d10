package dev.catbell.gui.nodes;

import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.readings.ChangesReading;
import dev.catbell.client.nodes.Target;
import dev.catbell.gui.work.BackgroundTasks;
import java.util.List;

/** Reads the changes that have not ended. */
public final class ActiveChangeQuery {

    private ActiveChangeQuery() {}

    /** A query on the whole environment, whatever is selected, that keeps itself fresh. */
    public static NodeQuery<List<ListedChange>> onAllNodes(Workspace workspace, BackgroundTasks background) {
        NodeQuery<List<ListedChange>> query = new NodeQuery<>(
                () -> workspace.scope().get().with(Target.ALL),
                background,
                NodeQuery.Source.of(new ChangesReading(), Arguments.NONE));
        workspace.revision().subscribe((before, now) -> query.reload());
        return query;
    }
}
