package dev.catbell.client.changes.internal;

import dev.catbell.api.changes.JournalEntry;
import java.util.Arrays;
import java.util.Locale;

/** What a journal entry records. Nodes send it as text, so that a newer node can add kinds. */
public enum JournalEvent {
    APPLIED,
    EXTENDED,
    UNDONE,
    EXPIRED,
    RESTARTED,
    LOST,
    REGAINED,
    ACTION,
    CACHE_CLEARED,
    DAMAGED,
    /** An event that only a newer listener knows. */
    OTHER;

    private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The event of an entry. */
    public static JournalEvent of(JournalEntry entry) {
        return Arrays.stream(values())
                .filter(event -> event.text.equals(entry.event()))
                .findFirst()
                .orElse(OTHER);
    }
}
