package dev.catbell.gui.nodes;

import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.nodes.Results;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a {@link NodeQuery} has at one moment. It is no record, because comparing two would walk whole tables on the
 * JavaFX thread.
 *
 * @param <V> what was made of the nodes' answers
 */
public final class QueryState<V> {
    private final Phase phase;
    private final Optional<V> value;
    private final List<String> problems;

    /** Why there is a value, or none. */
    public enum Phase {
        LOADING,
        LOADED,
        /** The target matches no node. */
        NO_NODES,
        /** No node gave an answer. */
        DISCONNECTED,
        FAILED
    }

    private QueryState(Phase phase, Optional<V> value, List<String> problems) {
        this.phase = phase;
        this.value = value;
        this.problems = problems;
    }

    static <V> QueryState<V> without(Phase phase, List<String> problems) {
        return new QueryState<>(phase, Optional.empty(), problems);
    }

    static <V> QueryState<V> of(Results<?> results, Supplier<V> join, List<String> caveats) {
        if (results.values().isEmpty()) {
            return without(results.matched() ? Phase.DISCONNECTED : Phase.NO_NODES, Troubles.byReason(results));
        }
        return new QueryState<>(
                Phase.LOADED,
                Optional.of(join.get()),
                Stream.concat(Troubles.byReason(results).stream(), caveats.stream())
                        .toList());
    }

    public Phase phase() {
        return phase;
    }

    public Optional<V> value() {
        return value;
    }

    /** What went wrong on some nodes or on all, and what they cannot tell. */
    public List<String> problems() {
        return problems;
    }
}
