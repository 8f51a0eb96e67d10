package dev.catbell.listener.changes;

import dev.catbell.api.changes.Change;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known about changes, and nothing else: no clock, no file and no live system. An undo always wins, the highest
 * revision decides a change's end, and an expiry ends one revision. So the order of facts makes no difference.
 */
final class ChangeLedger {
    /** Oldest first; of the changes on one key, the last is in force. */
    static final Comparator<ChangeFact.Made> ORDER = (one, other) -> {
        int byStamp = Long.compare(one.change().stamp(), other.change().stamp());
        return byStamp != 0 ? byStamp : one.id().compareTo(other.id());
    };

    private final int maxTombstones;
    private final Map<String, ChangeFact.Made> open = new HashMap<>();
    private final Map<String, ChangeFact> tombstones = new LinkedHashMap<>();
    private long highestStamp;
    private long valueCharacters;

    ChangeLedger(int maxTombstones) {
        this.maxTombstones = maxTombstones;
    }

    /** Whether a fact adds to what is known. */
    boolean isNew(ChangeFact fact) {
        ChangeFact tombstone = tombstones.get(fact.id());
        if (tombstone instanceof ChangeFact.Undone) {
            return false;
        }
        long ended = tombstone instanceof ChangeFact.Expired expired ? expired.revision() : -1;
        if (fact instanceof ChangeFact.Made made) {
            ChangeFact.Made known = open.get(made.id());
            return made.change().revision()
                    > (known == null ? ended : known.change().revision());
        }
        return !(fact instanceof ChangeFact.Expired expired) || expired.revision() > ended;
    }

    /** Takes a fact in, and tells whether it was news. */
    boolean accept(ChangeFact fact) {
        if (!isNew(fact)) {
            return false;
        }
        ChangeFact.Made known = open.get(fact.id());
        if (fact instanceof ChangeFact.Made made) {
            // An extension changes the end and nothing else: it may have come with its value masked.
            Change change = known == null
                    ? made.change()
                    : known.change()
                            .withTimeLeft(
                                    made.change().revision(), made.change().remainingMillis());
            forget(made.id());
            open.put(made.id(), new ChangeFact.Made(change, made.deadline()));
            valueCharacters += length(change);
            raiseStamp(Math.max(change.stamp(), change.revision()));
            return true;
        }
        boolean outlived = known != null
                && fact instanceof ChangeFact.Expired expired
                && known.change().revision() > expired.revision();
        if (!outlived) {
            forget(fact.id());
        }
        addTombstone(fact);
        return true;
    }

    /** Drops an open change as if it had never been told. */
    void forget(String id) {
        ChangeFact.Made dropped = open.remove(id);
        if (dropped != null) {
            valueCharacters -= length(dropped.change());
        }
    }

    ChangeFact.@Nullable Made find(String id) {
        return open.get(id);
    }

    /** The changes that have not ended, oldest first. */
    List<ChangeFact.Made> open() {
        List<ChangeFact.Made> sorted = new ArrayList<>(open.values());
        sorted.sort(ORDER);
        return sorted;
    }

    int openCount() {
        return open.size();
    }

    /** The length of all open changes' values together. */
    long valueCharacters() {
        return valueCharacters;
    }

    /** Facts from which an empty ledger becomes this one. */
    List<ChangeFact> facts() {
        List<ChangeFact> facts = new ArrayList<>(tombstones.values());
        facts.addAll(open());
        return facts;
    }

    long highestStamp() {
        return highestStamp;
    }

    private void raiseStamp(long stamp) {
        highestStamp = Math.max(highestStamp, stamp);
    }

    private void addTombstone(ChangeFact tombstone) {
        tombstones.remove(tombstone.id());
        tombstones.put(tombstone.id(), tombstone);
        if (tombstones.size() > maxTombstones) {
            tombstones.remove(tombstones.keySet().iterator().next());
        }
    }

    private static int length(Change change) {
        return change.value() == null ? 0 : change.value().length();
    }
}
