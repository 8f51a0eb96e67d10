package dev.catbell.client.internal.reading;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.table.NodeTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values that a face has for the parameters of a reading. */
public final class Arguments {
    /** Every parameter is left out. */
    public static final Arguments NONE = new Arguments(Map.of());

    private final Map<Parameter<?>, Object> values;

    private Arguments(Map<Parameter<?>, Object> values) {
        this.values = values;
    }

    /** These, and one more. */
    public Arguments with(Parameter<?> parameter, Object value) {
        Map<Parameter<?>, Object> more = new HashMap<>(values);
        more.put(parameter, parameter.kind().type().cast(value));
        return new Arguments(more);
    }

    /** The value, or else the parameter's fallback, which it must have. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseGet(() -> requireNonNull(parameter.fallback()));
    }

    /** The value, if the face gave one. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable(parameter.kind().type().cast(values.get(parameter)));
    }

    /** The rows of a table that pass {@link Parameter#FILTER} and {@link Parameter#DIFFERING}. */
    public <V> NodeTable<V> narrow(NodeTable<V> table) {
        String words = get(Parameter.FILTER);
        NodeTable<V> matching = words.isEmpty() ? table : table.filter(words);
        return get(Parameter.DIFFERING) ? matching.where(NodeTable.Row::differs) : matching;
    }

    /** {@link Parameter#LIMIT}. */
    public int limit() {
        return get(Parameter.LIMIT).intValue();
    }

    /** The sentence for an empty listing of such things as "logger". */
    public String nothing(String noun) {
        String words = get(Parameter.FILTER);
        return words.isEmpty() ? "There is no " + noun + "." : "No " + noun + " matches '" + words + "'.";
    }
}
