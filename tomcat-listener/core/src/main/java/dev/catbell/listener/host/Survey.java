package dev.catbell.listener.host;

import dev.catbell.api.BlindSpot;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Gathers things from many sources, and keeps a {@link BlindSpot} for each source that throws, so that one failure
 * costs only its own row.
 *
 * @param <T> what is gathered
 */
public final class Survey<T> {
    private static final int LONGEST_REASON = 1000;

    private final List<T> items = new ArrayList<>();
    private final Set<BlindSpot> blindSpots = new LinkedHashSet<>();

    public void add(T item) {
        items.add(item);
    }

    /** Notes that something in a scope cannot be seen. */
    public void cannotTell(String scope, String reason) {
        blindSpots.add(new BlindSpot(scope, ShownText.line(reason, LONGEST_REASON)));
    }

    /**
     * Runs work that adds to this survey.
     *
     * @param subject what the work reads, such as "its Spring Environment"
     */
    public void attempt(String scope, String subject, Runnable work) {
        try {
            work.run();
        } catch (Throwable thrown) {
            cannotTell(scope, subject + " could not be read (" + Throwables.rootCause(thrown) + ").");
        }
    }

    public List<T> items() {
        return List.copyOf(items);
    }

    public List<BlindSpot> blindSpots() {
        return List.copyOf(blindSpots);
    }
}
