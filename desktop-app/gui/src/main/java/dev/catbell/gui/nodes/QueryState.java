package dev.catbell.gui.nodes;

import dev.catbell.client.nodes.Results;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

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

    static <T, V> QueryState<V> of(Results<T> results, Function<Map<String, T>, V> join) {
        Map<String, T> answers = results.values();
        if (answers.isEmpty()) {
            return without(results.matched() ? Phase.DISCONNECTED : Phase.NO_NODES, problemsOf(results));
        }
        return new QueryState<>(Phase.LOADED, Optional.of(join.apply(answers)), problemsOf(results));
    }

    /** A sentence for each node that was meant and gave no answer. */
    public static List<String> problemsOf(Results<?> results) {
        return results.troubles().stream()
                .map(trouble -> trouble.node() + ": " + trouble.problem())
                .toList();
    }

    public Phase phase() {
        return phase;
    }

    public Optional<V> value() {
        return value;
    }

    /** What went wrong, on some nodes or on all. */
    public List<String> problems() {
        return problems;
    }
}
