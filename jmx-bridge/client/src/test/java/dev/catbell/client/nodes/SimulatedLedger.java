package dev.catbell.client.nodes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangeResult.Outcome;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.common.secrets.Secrets;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The listener's rules: an undo always wins, the highest revision sets the end, and an expiry ends one revision. */
public final class SimulatedLedger {
    /** Keys whose changes this node refuses. */
    public final Set<String> refusedKeys = new HashSet<>();

    private final Clock clock;
    private final Map<String, Change> open = new HashMap<>();
    private final Map<String, Long> deadlines = new HashMap<>();
    private final Map<String, Long> expiredRevisions = new HashMap<>();
    private final Map<String, Undo> undos = new HashMap<>();
    private long highestStamp;

    SimulatedLedger(Clock clock) {
        this.clock = clock;
    }

    /** The changes that have not ended, with their real values. Of those on one key, the last is in force. */
    public synchronized List<Change> changes() {
        List.copyOf(open.values()).stream()
                .filter(change -> change.lifetime() == Lifetime.TIMED && timeLeft(change) <= 0)
                .forEach(this::expire);
        return open.values().stream()
                .map(change -> change.withTimeLeft(change.revision(), timeLeft(change)))
                .sorted(Comparator.comparingLong(Change::stamp).thenComparing(Change::id))
                .toList();
    }

    synchronized List<ActiveChange> active() {
        return changes().stream()
                .map(change -> new ActiveChange(
                        isSecret(change) ? change.withValue(Secrets.MASK) : change,
                        ActiveChange.Standing.IN_FORCE,
                        isSecret(change),
                        ""))
                .toList();
    }

    synchronized List<Undo> undos() {
        return List.copyOf(undos.values());
    }

    synchronized long highestStamp() {
        return highestStamp;
    }

    synchronized ChangeResult apply(Change change) {
        Change known = find(change.id());
        ChangeResult result = preview(change);
        if (result.outcome() == Outcome.UNCHANGED || result.outcome() == Outcome.FAILED) {
            return result;
        }
        open.put(change.id(), known == null ? change : known.withTimeLeft(change.revision(), 0));
        deadlines.put(change.id(), clock.millis() + change.remainingMillis());
        highestStamp = Math.max(highestStamp, Math.max(change.stamp(), change.revision()));
        return result;
    }

    synchronized ChangeResult preview(Change change) {
        Change known = find(change.id());
        long newest = known == null ? expiredRevisions.getOrDefault(change.id(), -1L) : known.revision();
        if (undos.containsKey(change.id()) || change.revision() <= newest) {
            return result(change, Outcome.UNCHANGED);
        }
        if (refusedKeys.contains(change.key())) {
            return result(change, Outcome.FAILED);
        }
        return result(change, known == null ? Outcome.APPLIED : Outcome.EXTENDED);
    }

    synchronized ChangeResult extend(String id, long remainingMillis, long revision) {
        Change known = find(id);
        if (known == null) {
            return unknown(id);
        }
        return known.lifetime() == Lifetime.TIMED
                ? apply(known.withTimeLeft(revision, remainingMillis))
                : result(known, Outcome.FAILED);
    }

    synchronized ChangeResult undo(String id, String author) {
        Change known = find(id);
        undos.putIfAbsent(id, new Undo(id, author));
        open.remove(id);
        return known == null ? unknown(id) : result(known, Outcome.UNDONE);
    }

    synchronized void restart() {
        changes().stream().filter(change -> !change.durable()).forEach(this::expire);
    }

    static ChangeResult result(Change change, Outcome outcome) {
        return new ChangeResult(
                change.id(), change.kind(), change.key(), outcome, null, null, List.of(), List.of(), isSecret(change));
    }

    private static ChangeResult unknown(String id) {
        return new ChangeResult(id, "", "", Outcome.UNCHANGED, null, null, List.of(), List.of(), false);
    }

    /** Like SAP Commerce, it masks one key that the general rules do not. */
    private static boolean isSecret(Change change) {
        return change.key().contains("password") || change.key().equals("merchant.account");
    }

    private Change find(String id) {
        return changes().stream()
                .filter(change -> change.id().equals(id))
                .findFirst()
                .orElse(null);
    }

    private long timeLeft(Change change) {
        return change.lifetime() == Lifetime.TIMED ? deadlines.get(change.id()) - clock.millis() : 0;
    }

    private void expire(Change change) {
        open.remove(change.id());
        expiredRevisions.put(change.id(), change.revision());
    }
}
