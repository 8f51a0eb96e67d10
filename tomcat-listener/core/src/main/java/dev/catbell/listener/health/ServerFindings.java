package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.List;

/** The rules for the parts of a server that do not serve. */
final class ServerFindings {
    private static final Duration LASTING = Duration.ofSeconds(3);
    /** A burst of connections passes, and a pause may be the first step of a stop. */
    private static final Duration MAY_PASS = Duration.ofSeconds(10);

    private ServerFindings() {}

    /** No alarm, since the start or the deployment has rung. */
    static List<HealthFinding> failedParts(HealthFacts facts) {
        return facts.server().failures().stream()
                .map(failure -> new HealthFinding("failed-start", failure, false, "A part failed to start", failure))
                .toList();
    }

    /** No alarm, since a build does this on purpose, and a restart usually follows. */
    static List<HealthFinding> overwrittenJars(HealthFacts facts) {
        return facts.server().overwrittenJars().stream()
                .map(
                        jar -> new HealthFinding(
                                "overwritten-jar",
                                jar,
                                false,
                                "A jar was overwritten",
                                jar
                                        + " was replaced or deleted while the server runs it. Requests that need a class which is not loaded yet may fail or hang until it is restarted."))
                .toList();
    }

    static List<HealthFinding> connectors(HealthFacts facts) {
        return facts.server().closedConnectors().stream()
                .filter(closed -> closed.lasted().compareTo(hasLostAThread(closed.why()) ? LASTING : MAY_PASS) >= 0)
                .map(closed -> new HealthFinding(
                        "connector",
                        Integer.toString(closed.port()),
                        true,
                        "Port " + closed.port() + " takes no requests",
                        why(closed.why()) + " It has been so for " + Durations.format(closed.lasted()) + "."))
                .toList();
    }

    private static boolean hasLostAThread(ConnectorWatch.Stoppage why) {
        return why == ConnectorWatch.Stoppage.ACCEPTOR_ENDED || why == ConnectorWatch.Stoppage.POLLER_ENDED;
    }

    private static String why(ConnectorWatch.Stoppage stoppage) {
        return switch (stoppage) {
            case ACCEPTOR_ENDED -> "The connector's Acceptor thread has died, and only a restart brings it back.";
            case POLLER_ENDED -> "The connector's Poller thread has died, and only a restart brings it back.";
            case PAUSED -> "The connector is paused.";
            case STOPPED -> "The connector is stopped.";
            case CONNECTION_LIMIT -> "The connector has reached its maxConnections, so further clients wait.";
        };
    }
}
