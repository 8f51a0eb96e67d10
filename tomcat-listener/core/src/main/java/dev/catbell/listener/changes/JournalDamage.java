package dev.catbell.listener.changes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was wrong with a journal that was read.
 *
 * @param written what the file says that it held; null if an earlier release wrote it, or that part is gone too
 * @param found what could be read
 * @param empty whether nothing at all was in the file
 */
record JournalDamage(@Nullable JournalTally written, JournalTally found, boolean empty) {
    private static final int NAMED = 5;

    /**
     * What it cost, in words.
     *
     * @param missing the keys of the changes that the history knows as open, and that the file lacks
     * @param copy the name under which the damaged file is kept
     */
    String describe(List<String> missing, String copy) {
        String names = missing.isEmpty()
                ? ""
                : " (" + String.join(", ", missing.subList(0, Math.min(missing.size(), NAMED)))
                        + (missing.size() > NAMED ? " and others" : "") + ")";
        String cost;
        if (written == null) {
            cost = "It no longer tells how much it held. Timed and kept changes that are left: " + found.changes()
                    + (missing.isEmpty() ? "." : "; lost, by the history: " + missing.size() + names + ".");
        } else {
            long changes = Math.max(0, written.changes() - found.changes());
            long endings = Math.max(0, written.endings() - found.endings());
            cost = "Timed and kept changes that are lost: " + changes + " of " + written.changes()
                    + (changes == 0 ? "" : names)
                    + (endings == 0
                            ? "."
                            : "; remembered undos and expiries: " + endings + " of " + written.endings() + ".");
        }
        return JournalFile.NAME + (empty ? " is empty. " : " is damaged. ") + cost
                + " 'catbell changes' gives back what the app or other nodes still have."
                + (empty ? "" : " The file is kept as " + copy + ".");
    }
}
