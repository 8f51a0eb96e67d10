package dev.catbell.gui.nodes;

import dev.catbell.client.internal.absence.FailedStart;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.nodes.JvmCall;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.gui.work.BackgroundTasks;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/**
 * The view model of something that is read from the selected nodes. Quick nodes are shown without waiting for slow
 * ones, and a late answer never replaces a newer one.
 *
 * @param <V> what is made of their answers
 */
public final class NodeQuery<V> {
    private final Supplier<NodeScope> scopes;
    private final BackgroundTasks background;
    private final ReadOnlyObjectWrapper<QueryState<V>> state = new ReadOnlyObjectWrapper<>(loading());
    private Source<?, V> source;
    private @Nullable NodeScope asked;
    private int newest;
    private int firstOfScope;
    private int shown;
    private int underWay;

    /**
     * How to read. All functions run off the JavaFX thread.
     *
     * @param <T> one node's answer
     * @param <V> all answers together
     */
    public record Source<T, V>(
            Function<Node, Observed<T>> ask,
            BiFunction<NodeScope, Results<Observed<T>>, Results<Observed<T>>> withSilentNodes,
            BiFunction<NodeScope, Results<Observed<T>>, V> join) {
        /** One that only running nodes answer. */
        public Source(Function<Node, Observed<T>> ask, BiFunction<NodeScope, Results<Observed<T>>, V> join) {
            this(ask, (scope, results) -> results, join);
        }

        /** A reading, with its own merge. */
        public static <T, V> Source<T, V> of(Reading<T, V> reading, Arguments arguments) {
            return new Source<>(
                    node -> reading.ask(node, arguments),
                    (scope, results) ->
                            reading.withSilentNodes(scope.session().fleet(), scope.target(), arguments, results),
                    (scope, results) -> reading.readout(scope.session(), scope.target(), arguments, results)
                            .value());
        }

        /** A reading's call, for a screen that arranges the answers in a way of its own. */
        public static <T, V> Source<T, V> of(Reading<T, ?> reading, Function<Map<String, T>, V> join) {
            return observing(node -> reading.ask(node, Arguments.NONE), join);
        }

        /** A call that is no reading, because only the window makes it. */
        public static <T, V> Source<T, V> fetching(Function<Node, T> fetch, Function<Map<String, T>, V> join) {
            Function<Node, Observed<T>> ask = node -> new Observed<>(fetch.apply(node), List.of());
            // A call that needs no listener must stay known as such.
            JvmCall<Observed<T>> onAnyJvm = ask::apply;
            return observing(fetch instanceof JvmCall ? onAnyJvm : ask, join);
        }

        /** The same, for answers that come with what the node cannot tell. */
        public static <T, V> Source<T, V> observing(
                Function<Node, Observed<T>> observe, Function<Map<String, T>, V> join) {
            return new Source<>(observe, (scope, results) -> join.apply(Observed.values(results.values())));
        }

        /** The same source, with its value made ready for a screen. */
        public <W> Source<T, W> then(Function<V, W> convert) {
            return new Source<>(ask, withSilentNodes, join.andThen(convert));
        }

        private QueryState<V> read(NodeScope scope, Consumer<QueryState<V>> interim) {
            Function<Results<Observed<T>>, QueryState<V>> joined = results ->
                    QueryState.of(results, () -> join.apply(scope, results), Observed.warnings(results.values()));
            Results<Observed<T>> whole = withSilentNodes.apply(
                    scope,
                    scope.session().fleet().read(scope.target(), ask, soFar -> interim.accept(joined.apply(soFar))));
            return whole.matched()
                    ? joined.apply(whole)
                    : QueryState.without(
                            QueryState.Phase.NO_NODES,
                            FailedStart.of(scope.session().fleet(), scope.target(), false).stream()
                                    .map(failed -> failed.name() + ": " + failed.cause())
                                    .toList());
        }
    }

    public NodeQuery(Supplier<NodeScope> scopes, BackgroundTasks background, Source<?, V> source) {
        this.scopes = scopes;
        this.background = background;
        this.source = source;
    }

    /** The present state. */
    public ReadOnlyObjectProperty<QueryState<V>> state() {
        return state.getReadOnlyProperty();
    }

    /** The present value, if there is one. */
    public Optional<V> value() {
        return state.get().value();
    }

    /** Hands over each value as it comes. */
    public void onValue(Consumer<V> action) {
        state.subscribe(now -> now.value().ifPresent(action));
    }

    /** Reads in another way from now on. */
    public void use(Source<?, V> other) {
        source = other;
        asked = null;
        reload();
    }

    /** Reads now. */
    public void reload() {
        read(true);
    }

    /** Reads unless a read is under way; for repeated calls. */
    public void poll() {
        if (underWay == 0) {
            read(false);
        }
    }

    private void read(boolean withInterim) {
        NodeScope scope = scopes.get();
        int number = ++newest;
        if (!scope.equals(asked)) {
            firstOfScope = number;
            if (asked == null || !asked.session().equals(scope.session())) {
                state.set(loading());
            }
            asked = scope;
        }
        Source<?, V> from = source;
        underWay++;
        background.call(
                () -> from.read(scope, soFar -> {
                    if (withInterim) {
                        Platform.runLater(() -> showInterim(number, soFar));
                    }
                }),
                whole -> finish(number, whole),
                problem -> finish(number, QueryState.without(QueryState.Phase.FAILED, List.of(problem))));
    }

    private void showInterim(int number, QueryState<V> soFar) {
        if (soFar.value().isPresent()) {
            show(number, soFar);
        } else if (shown < firstOfScope) {
            show(number, loading());
        }
    }

    private void finish(int number, QueryState<V> whole) {
        underWay--;
        show(number, whole);
    }

    private void show(int number, QueryState<V> next) {
        if (number >= Math.max(firstOfScope, shown)) {
            shown = number;
            state.set(next);
        }
    }

    private static <V> QueryState<V> loading() {
        return QueryState.without(QueryState.Phase.LOADING, List.of());
    }
}
