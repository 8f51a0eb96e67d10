package dev.catbell.client.internal.record;

import dev.catbell.api.record.RecordedEvent;

/**
 * One thing that happened on a node.
 *
 * @param kind that of a {@link RecordedEvent}, or one of the constants here
 * @param trouble whether it is one, and not the end of one or a fact beside it
 * @param detail whole sentences, or nothing
 */
public record StoryLine(long time, String node, String kind, boolean trouble, String title, String detail) {
    /** The heap after collection began to climb. */
    public static final String CLIMB = "heap-climb";

    /** Somebody changed or deployed something. */
    public static final String CHANGE = "change";

    /** The title and the detail. */
    public String sentences() {
        return (title + ". " + detail).strip();
    }

    /** The same of a named node. */
    public StoryLine on(String name) {
        return new StoryLine(time, name, kind, trouble, title, detail);
    }
}
