package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.stacks.Activity;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The rule for a database that gives no answer. It goes by stacks and SQL states, and so holds behind any pool or none. */
final class DatabaseFindings {
    /** Hikari gives up checking a connection after five seconds. */
    private static final Duration LONG_TO_CONNECT = Duration.ofSeconds(3);

    private static final Duration LONG_TO_ANSWER = Duration.ofSeconds(10);
    private static final Duration RECENT = Duration.ofMinutes(1);

    private DatabaseFindings() {}

    static Optional<HealthFinding> silence(HealthFacts facts) {
        return waiting(facts, Activity.CONNECTING, LONG_TO_CONNECT)
                .map(who -> finding(
                        true,
                        "The database does not answer",
                        who + " The wait is for a connection to be made or checked."))
                .or(
                        () -> waiting(facts, Activity.DATABASE, LONG_TO_ANSWER)
                                .map(
                                        who -> finding(
                                                false,
                                                "Requests wait for the database",
                                                who
                                                        + " Catbell cannot tell a slow statement from a lock or a database that has gone.")))
                .or(() -> facts.server()
                        .connectionFailure()
                        .filter(failure -> failure.ago().compareTo(RECENT) < 0)
                        .map(failure -> finding(
                                false,
                                "A database connection failed",
                                "The last did so " + Durations.format(failure.ago()) + " ago: " + failure.message())));
    }

    private static Optional<String> waiting(HealthFacts facts, Activity activity, Duration atLeast) {
        List<ObservedRequest> waiting = facts.requests().stream()
                .filter(request -> request.isDoing(activity) && request.stay().compareTo(atLeast) >= 0)
                .toList();
        return ObservedRequest.commonestPlace(waiting)
                .map(most -> PoolFindings.counted(waiting.size(), "request has", "requests have")
                        + " waited on the database for "
                        + Durations.format(atLeast) + " or more, "
                        + (most.getValue().size() == waiting.size() ? "" : "most often ")
                        + most.getKey().where() + ".");
    }

    private static HealthFinding finding(boolean alarm, String title, String evidence) {
        return new HealthFinding("database", "", alarm, title, evidence);
    }
}
