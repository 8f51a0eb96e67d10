package dev.catbell.api.changes;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Changes}. Lists are answered item by item, in order: one that fails does not stop the rest. */
@Description("Log levels, config values and restrictions that were changed on this node")
public interface ChangesMXBean {
    @Description("The changes that have not ended, oldest first")
    List<ActiveChange> getActive();

    @Description("The undos that the node remembers")
    List<Undo> getUndos();

    @Description("The journal, oldest first")
    List<JournalEntry> getHistory();

    @Description("The last 50 entries of the journal, oldest first")
    List<JournalEntry> getRecentHistory();

    /** A change that the node has, sent with a higher revision, only takes the new time left. */
    @Description("Applies changes and reads each back")
    List<ChangeResult> apply(@Description("The changes") List<Change> changes);

    @Description("Checks changes and tells what they would do, changing nothing")
    List<ChangeResult> preview(@Description("The changes") List<Change> changes);

    /** An id that the node has never seen is remembered all the same. */
    @Description("Ends several changes")
    List<ChangeResult> undoEach(
            @Description("The changes' ids") List<String> ids, @Description("Who asks, for the journal") String author);

    @Description("Ends one change")
    ChangeResult undo(@Description("The change's id, from the attribute Active") String id);

    @Description("Ends every active change")
    List<ChangeResult> undoAll();

    @Description("Gives a timed change a new end")
    ChangeResult extend(
            @Description("The change's id") String id,
            @Description("The new time left, in milliseconds") long remainingMillis,
            @Description("Orders extensions across nodes; 0 lets the node choose") long revision,
            @Description("Who asks, for the journal") String author);
}
