package dev.catbell.gui.nodes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.ListedChange;
import dev.catbell.client.nodes.Target;
import dev.catbell.gui.work.BackgroundTasks;
import java.util.List;

/** Reads the changes that have not ended. */
public final class ActiveChangeQuery {
    /** How they are read. */
    public static final NodeQuery.Source<List<ActiveChange>, List<ListedChange>> SOURCE = NodeQuery.Source.ofResults(
            Changes::activeOn, (scope, results) -> scope.session().changes().list(scope.target(), results.values()));

    private ActiveChangeQuery() {}

    /** A query on the whole environment, whatever is selected, that keeps itself fresh. */
    public static NodeQuery<List<ListedChange>> onAllNodes(Workspace workspace, BackgroundTasks background) {
        NodeQuery<List<ListedChange>> query =
                new NodeQuery<>(() -> workspace.scope().get().with(Target.ALL), background, SOURCE);
        workspace.revision().subscribe((before, now) -> query.reload());
        return query;
    }
}
