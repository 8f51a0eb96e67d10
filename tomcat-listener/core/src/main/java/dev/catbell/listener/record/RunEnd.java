package dev.catbell.listener.record;

/** How a run ended that could still say so. */
public enum RunEnd {
    STOPPED("It stopped in good order"),
    DETACHED("The listener was detached"),
    EXITED("The JVM was asked to exit, and did");

    private final String title;

    RunEnd(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }
}
