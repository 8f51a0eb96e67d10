package dev.catbell.listener.node;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.requests.RequestContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The sentences that a node adds to its problems, about what lies behind its state. */
public final class Circumstances {
    private static final int MOST_NAMED = 5;
    private static final int LONGEST_TEXT = 80;

    private Circumstances() {}

    /** Names the changes that outlast a restart, since one of them may be why it failed. Config values come first. */
    public static Optional<String> keptChanges(List<ActiveChange> active) {
        List<Change> kept = active.stream()
                .filter(one -> one.standing() != ActiveChange.Standing.SHADOWED)
                .map(ActiveChange::change)
                .filter(Change::durable)
                .sorted(Comparator.comparing((Change change) -> !change.kind().equals(ChangeKinds.CONFIG))
                        .thenComparingLong(change -> -change.stamp()))
                .toList();
        if (kept.isEmpty()) {
            return Optional.empty();
        }
        String named = firstOf(
                kept,
                change -> change.kind() + " " + ShownText.line(change.key(), LONGEST_TEXT) + "="
                        + ShownText.line(requireNonNullElse(change.value(), "(unset)"), LONGEST_TEXT) + " ("
                        + change.id() + ")");
        return Optional.of(
                kept.size() == 1
                        ? "This node has a kept change: " + named + ". If that is the cause, run 'catbell undo "
                                + kept.get(0).id() + "'."
                        : "This node has " + kept.size() + " kept changes: " + named
                                + ". If one is the cause, run 'catbell undo' with its id.");
    }

    /** Names the requests that a stopping node still serves, the oldest first. */
    static Optional<String> draining(List<RequestContext> inFlight) {
        return inFlight.isEmpty()
                ? Optional.empty()
                : Optional.of("It waits for " + inFlight.size() + (inFlight.size() == 1 ? " request: " : " requests: ")
                        + firstOf(inFlight, context -> {
                            ServedRequest request = context.describe(false, null);
                            return request.method() + " " + request.target() + " ("
                                    + Durations.formatMillis(request.millis()) + ")";
                        })
                        + ".");
    }

    private static <T> String firstOf(List<T> all, Function<T, String> describe) {
        return all.stream().limit(MOST_NAMED).map(describe).collect(Collectors.joining(", "))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }
}
