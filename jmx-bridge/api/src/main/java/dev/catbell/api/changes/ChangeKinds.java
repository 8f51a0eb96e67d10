package dev.catbell.api.changes;

/** The kinds of change. They are strings, so that a client can list and undo a kind that is newer than itself. */
public final class ChangeKinds {
    /** The key is a logger or {@code root}; the value is a level. */
    public static final String LOG = "log";

    /**
     * A level for some requests alone. The key is {@code LOGGER only CONDITION}, where the condition is {@code
     * ip:ADDRESS}, {@code path:PREFIX}, {@code user:NAME}, {@code header:NAME#TAG} or {@code cookie:NAME#TAG}, and the optional tag tells
     * different values apart. The value is the level; for a header or cookie, a space and the value to match follow.
     */
    public static final String REQUEST_LOG = "request-log";
    /**
     * The recording of SQL. The key is {@code SQL}, or {@code SQL only CONDITION} with a condition as in {@link
     * #REQUEST_LOG}. The value is {@code recorded}; for a header or cookie, a space and the value to match follow.
     */
    public static final String SQL = "sql";

    /** The key is a property; the value is its text, or null to unset it. */
    public static final String CONFIG = "config";
    /** The key is {@code PREFIX/OPERATION_ID}, or {@code PREFIX/METHOD /path} for one route; the value is {@link #DISABLED} or {@link #ENABLED}. */
    public static final String ENDPOINT = "endpoint";

    /** Puts an operation on the list of disabled ones. */
    public static final String DISABLED = "disabled";
    /** Takes an entry off the list of disabled operations. */
    public static final String ENABLED = "enabled";

    private ChangeKinds() {}
}
