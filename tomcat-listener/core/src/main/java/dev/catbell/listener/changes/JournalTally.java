package dev.catbell.listener.changes;

import dev.catbell.common.changes.RecordFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much a journal held when it was written. It is the file's first record and its last, so that one is left when
 * either end is damaged, and tells what the damage cost.
 *
 * @param changes the timed and kept ones
 * @param endings the remembered undos and expiries
 */
record JournalTally(long changes, long endings) {
    private static final String TYPE = "tally";

    static JournalTally of(List<ChangeFact> facts) {
        long changes = 0;
        long endings = 0;
        for (ChangeFact fact : facts) {
            if (!(fact instanceof ChangeFact.Made made)) {
                endings++;
            } else if (made.change().durable()) {
                changes++;
            }
        }
        return new JournalTally(changes, endings);
    }

    /** Null for a record of another type, whose fields are then left untouched. */
    static @Nullable JournalTally read(RecordFormat.Fields fields) {
        return fields.skipIf(TYPE) ? new JournalTally(fields.number(), fields.number()) : null;
    }

    List<@Nullable String> fields() {
        return List.of(TYPE, Long.toString(changes), Long.toString(endings));
    }
}
