package dev.catbell.api.record;

/**
 * Something that happened on a node.
 *
 * @param kind one of the constants here; later listeners may add others
 * @param subject of a finding, its kind and its subject, with a space between them
 * @param alarm whether it is bad enough to ring for
 * @param title a few words
 * @param detail whole sentences, or nothing
 */
public record RecordedEvent(long time, String kind, String subject, boolean alarm, String title, String detail) {
    /** A process began, or an application began again inside it. */
    public static final String STARTED = "started";

    /** The listener was loaded into a server that ran already. */
    public static final String ATTACHED = "attached";

    /** The start ended well. */
    public static final String READY = "ready";

    /** The start ended, and something had failed. */
    public static final String FAILED = "failed";

    /** The server, or only the listener, was stopped in good order. */
    public static final String STOPPED = "stopped";

    /** The process ended without stopping. Its time is that of the last sign of life. */
    public static final String DIED = "died";

    /** A finding began. */
    public static final String FINDING = "finding";

    /** A finding ended. */
    public static final String OVER = "over";

    /** Something was not recorded. */
    public static final String GAP = "gap";
}
