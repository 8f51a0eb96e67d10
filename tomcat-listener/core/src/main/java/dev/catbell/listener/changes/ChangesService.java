package dev.catbell.listener.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.identity.NodeIdentity;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Changes}, and the way in for the operations that a JMX console calls with plain texts. */
public final class ChangesService implements ChangesMXBean {
    private static final int RECENT_ENTRIES = 50;

    private final ChangeEngine engine;
    private final ChangeHistory history;
    private final NodeIdentity identity;

    public ChangesService(ChangeEngine engine, ChangeHistory history, NodeIdentity identity) {
        this.engine = engine;
        this.history = history;
        this.identity = identity;
    }

    /**
     * Makes and applies a change for this node alone.
     *
     * @param lifetime a duration, {@code keep}, or nothing for until the node restarts
     * @throws CatbellException if it fails, which a console shows better than a result
     */
    public ChangeResult applyHere(String kind, String key, @Nullable String value, @Nullable String lifetime) {
        String text = lifetime == null ? "" : lifetime.strip();
        Lifetime span =
                text.isEmpty() ? Lifetime.RESTART : text.equalsIgnoreCase("keep") ? Lifetime.KEPT : Lifetime.TIMED;
        long millis = span == Lifetime.TIMED ? Durations.parse(text).toMillis() : 0;
        long now = engine.now();
        Change change = new Change(
                UUID.randomUUID().toString().substring(0, 13),
                kind,
                key,
                value,
                List.of(),
                List.of(identity.name()),
                "",
                RequestAuthor.name(),
                now,
                Math.max(now, engine.highestStamp() + 1),
                span,
                0,
                millis);
        ChangeResult checked = preview(List.of(change)).get(0);
        if (checked.outcome() == ChangeResult.Outcome.FAILED) {
            throw new CatbellException(checked.notes().get(0));
        }
        ChangeResult result = apply(List.of(change)).get(0);
        if (result.outcome() == ChangeResult.Outcome.FAILED) {
            throw new IllegalStateException(result.notes().get(0));
        }
        return result;
    }

    /** Ends the changes that set a key to this value and are for this node alone, as those of {@link #applyHere} are. */
    public List<ChangeResult> undoHere(String kind, String key, String value) {
        return undoEach(
                getActive().stream()
                        .map(ActiveChange::change)
                        .filter(change -> change.kind().equals(kind)
                                && change.key().equals(key)
                                && value.equals(change.value())
                                && change.nodes().equals(List.of(identity.name())))
                        .map(Change::id)
                        .toList(),
                "");
    }

    @Override
    public List<ActiveChange> getActive() {
        return engine.active();
    }

    @Override
    public List<Undo> getUndos() {
        return engine.undos();
    }

    @Override
    public List<JournalEntry> getHistory() {
        return history.newest(ChangeHistory.KEPT_ENTRIES);
    }

    @Override
    public List<JournalEntry> getRecentHistory() {
        return history.newest(RECENT_ENTRIES);
    }

    @Override
    public List<ChangeResult> apply(List<Change> changes) {
        ChangeLimits.checkBatch(changes);
        return engine.run(batch -> changes.forEach(batch::apply));
    }

    @Override
    public List<ChangeResult> preview(List<Change> changes) {
        ChangeLimits.checkBatch(changes);
        return engine.preview(changes);
    }

    @Override
    public List<ChangeResult> undoEach(List<String> ids, String author) {
        ChangeLimits.checkBatch(ids);
        String by = RequestAuthor.or(author);
        return engine.run(batch -> ids.forEach(id -> batch.undo(id.strip(), by)));
    }

    @Override
    public ChangeResult undo(String id) {
        ChangeLimits.checkName("id", id);
        return undoEach(List.of(id), "").get(0);
    }

    @Override
    public List<ChangeResult> undoAll() {
        return undoEach(getActive().stream().map(active -> active.change().id()).toList(), "");
    }

    @Override
    public ChangeResult extend(String id, long remainingMillis, long revision, String author) {
        ChangeLimits.checkName("id", id);
        String by = RequestAuthor.or(author);
        return engine.run(batch -> batch.extend(id.strip(), remainingMillis, revision, by))
                .get(0);
    }
}
