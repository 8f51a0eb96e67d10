package dev.catbell.restart;

/**
 * What came of it on one server.
 *
 * @param message one or more sentences
 * @param trace the stack trace or the last output behind a failure; otherwise empty
 * @param rung whether the node has rung for this by itself
 */
public record Verdict(String node, Kind kind, String message, String trace, boolean rung) {
    /** What was done, or why it did not come to that. */
    public enum Kind {
        /** Nothing that it runs has changed. */
        UNCHANGED,
        /** It serves the changed files from the disk. */
        SERVED,
        RELOADED,
        RESTARTED,
        /** The project's own command has ended well, and there is no node to ask. */
        UNKNOWN,
        /** The user has to restart it. */
        LEFT,
        /** It runs on, with the older code or a failed webapp. */
        FAILED,
        DOWN
    }

    static Verdict of(String node, Kind kind, String message) {
        return new Verdict(node, kind, message, "", false);
    }

    /** Whether nothing is left for the user to do. */
    public boolean fine() {
        return kind != Kind.LEFT && kind != Kind.FAILED && kind != Kind.DOWN;
    }

    /** Whether the node has answered that it runs the new files. */
    public boolean live() {
        return kind == Kind.SERVED || kind == Kind.RELOADED || kind == Kind.RESTARTED;
    }

    Verdict followedBy(String sentence) {
        return new Verdict(node, kind, message + " " + sentence, trace, rung);
    }
}
