package dev.catbell.client.nodes;

import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What came of a call on one node.
 *
 * @param value the answer, where the kind is {@code ANSWERED}
 * @param problem otherwise, why there is none
 * @param <T> the type of the answer
 */
public record NodeResult<T>(
        String node, Kind kind, @Nullable T value, String problem) {
    /** How the call ended. */
    public enum Kind {
        ANSWERED,
        /** The node is not in the targeted groups. */
        SKIPPED,
        /** It refused. Nothing was changed there. */
        FAILED,
        /** It was not reached, or a read got no answer. Nothing was changed there. */
        UNREACHABLE,
        /** A write was sent and no answer came. */
        UNKNOWN,
        /** No answer yet. Seen only in interim results. */
        PENDING;

        /** How it is shown beside a node's name. */
        public String word() {
            return switch (this) {
                case ANSWERED -> "ok";
                case UNKNOWN -> "outcome unknown";
                default -> name().toLowerCase(Locale.ROOT);
            };
        }
    }

    static <T> NodeResult<T> without(String node, Kind kind, String problem) {
        return new NodeResult<>(node, kind, null, problem);
    }

    /** Whether the node was meant and gave no answer. */
    public boolean troubled() {
        return kind != Kind.ANSWERED && kind != Kind.SKIPPED;
    }

    /** The same result with its answer converted. */
    public <R> NodeResult<R> map(Function<T, R> convert) {
        return new NodeResult<>(node, kind, value == null ? null : convert.apply(value), problem);
    }
}
