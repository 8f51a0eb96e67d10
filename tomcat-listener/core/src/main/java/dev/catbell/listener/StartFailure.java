package dev.catbell.listener;

import dev.catbell.api.node.WebappFailure;
import dev.catbell.common.discovery.FailureDetails;
import dev.catbell.listener.boot.BootApplication;
import dev.catbell.listener.discovery.Announcer;
import org.jspecify.annotations.Nullable;

/** Why a server gave up starting, if it did. Its announcement keeps that when the node has gone. */
final class StartFailure {
    private final ListenerComponents components;
    private final @Nullable BootApplication boot;
    private volatile @Nullable String reason;
    private volatile String trace = "";

    StartFailure(ListenerComponents components, @Nullable BootApplication boot) {
        this.components = components;
        this.boot = boot;
    }

    boolean happened() {
        return reason != null;
    }

    /** Notes that Tomcat itself has given up. */
    void noteTomcats() {
        note(
                "Tomcat gave up starting; its log tells why.",
                components.node.getFailures().stream()
                        .map(WebappFailure::trace)
                        .findFirst()
                        .orElse(""));
    }

    void note(String why, String itsTrace) {
        trace = components.node.masked(itsTrace);
        reason = components.node.giveUp(why);
    }

    /** Withdraws the node's announcement, or leaves the failure in it. */
    void closeAnnouncement() {
        String why = reason;
        if (why == null) {
            components.announcer.close();
        } else {
            components.announcer.close(
                    why,
                    new FailureDetails(
                            trace,
                            boot == null ? "" : Announcer.application(boot.mainClass(), components.settings),
                            true));
        }
    }
}
