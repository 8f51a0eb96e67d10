package dev.catbell.api.changes;

import org.jspecify.annotations.Nullable;

/**
 * One line of a node's history. Values are masked.
 *
 * @param sequence rises with each entry, across restarts
 * @param event {@code applied}, {@code extended}, {@code undone}, {@code expired}, {@code restarted} (it ended with a
 *     restart), {@code lost}, {@code regained}, {@code action}, {@code deployed},
 *     {@code deploy-failed}, {@code reload} (someone asked for one), {@code stuck} (a start is), {@code alarm}, {@code further-alarm}, {@code recovered},
 *     {@code cache-cleared} or {@code damaged} (a record was
 *     unreadable)
 * @param id the change; empty for other events, like {@code kind}
 * @param key the change's key, or the name of the action or cache
 * @param author empty for what the node did by itself
 */
public record JournalEntry(
        long sequence,
        long time,
        String event,
        String id,
        String kind,
        String key,
        @Nullable String before,
        @Nullable String after,
        String author,
        String detail) {}
