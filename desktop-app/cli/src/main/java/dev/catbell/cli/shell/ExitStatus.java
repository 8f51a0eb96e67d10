package dev.catbell.cli.shell;

/** The exit statuses. */
public final class ExitStatus {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int WRONG_USAGE = 2;

    private ExitStatus() {}

    /** {@link #DONE} or {@link #FAILED}. */
    public static int of(boolean done) {
        return done ? DONE : FAILED;
    }
}
