package dev.catbell.common.notice;

import java.util.Optional;
import java.util.stream.Stream;

/** What a node writes into its history about starts. The node and a watching app word the notice alike. */
public enum StartEvent {
    DEPLOYED("deployed", "%2$s is ready on %1$s"),
    DEPLOY_FAILED("deploy-failed", "%2$s failed on %1$s"),
    STUCK("stuck", "%1$s is stuck while starting");

    private final String journalName;
    private final String title;

    StartEvent(String journalName, String title) {
        this.journalName = journalName;
        this.title = title;
    }

    /** The event of a history entry, if it is one of these. */
    public static Optional<StartEvent> named(String journalName) {
        return Stream.of(values())
                .filter(event -> event.journalName.equals(journalName))
                .findFirst();
    }

    public String journalName() {
        return journalName;
    }

    public Notice notice(String node, String webapps, String message) {
        return new Notice(title.formatted(node, webapps), message, this != DEPLOYED);
    }
}
