package dev.catbell.gui.settings;

/** The kinds of notice that can be turned off. The settings file holds these names. */
public enum NoticeKind {
    READY("A server is ready"),
    FAILED_START("A server's start has failed, or is stuck"),
    ALARM("A server has a deadlock, or has run out of threads, connections or memory"),
    REDEPLOY("A redeploy has ended"),
    CHANGES("Someone else made a change, or a change has ended"),
    BUILD("A build has ended");

    private final String description;

    NoticeKind(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }
}
