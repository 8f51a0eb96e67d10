package dev.catbell.common.changes;

/** The names in a node's state folder that the app relies on too. */
public final class JournalNames {
    /** The file with the open changes and the remembered undos. */
    public static final String FILE = "changes.journal";

    /** The file that tells who changed what. */
    public static final String HISTORY = "history.journal";

    /** Whoever writes to the folder holds a lock on this file. */
    public static final String LOCK = "lock";

    /** The record of a change. */
    public static final String MADE = "made";

    /** The record of a change whose value is encrypted. */
    public static final String SEALED = "made-sealed";

    /** The record of an undo: the change's id, and who asked. */
    public static final String UNDONE = "undone";

    /** The record of an expiry. */
    public static final String EXPIRED = "expired";

    private JournalNames() {}
}
