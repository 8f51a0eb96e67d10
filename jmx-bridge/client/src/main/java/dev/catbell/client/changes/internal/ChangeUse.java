package dev.catbell.client.changes.internal;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.common.config.ValueUse;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether the application uses a config change's value, as its node has told. */
public final class ChangeUse {
    private static final String OLD_LISTENER =
            "its listener is too old to say. Only code that reads the value again gets it.";

    private ChangeUse() {}

    /** Nothing for another kind of change, or where the question does not arise. */
    public static Optional<ValueUse> of(ActiveChange active) {
        return ValueUse.of(active.detail())
                .or(() -> isUntold(active) ? Optional.of(ValueUse.CANNOT_TELL) : Optional.empty());
    }

    /** The same for the answer to a change. */
    public static Optional<ValueUse> of(ChangeResult result) {
        return result.notes().stream()
                .flatMap(note -> ValueUse.of(note).stream())
                .findFirst();
    }

    /** Whether a change is set and yet not what the application works with. */
    public static boolean isIneffective(ChangeResult result) {
        return of(result)
                .filter(use -> use == ValueUse.NEEDS_RESTART || use == ValueUse.NOT_IN_EFFECT)
                .isPresent();
    }

    /** The answer of an older node, with the note that it cannot tell. Any other answer stays as it is. */
    public static ChangeResult completed(ChangeResult result) {
        if (result.outcome() != ChangeResult.Outcome.APPLIED
                || !isToldOf(result.kind(), result.key())
                || of(result).isPresent()) {
            return result;
        }
        List<String> notes = Stream.concat(
                        Stream.of(ValueUse.CANNOT_TELL.because(OLD_LISTENER)), result.notes().stream())
                .toList();
        return new ChangeResult(
                result.id(),
                result.kind(),
                result.key(),
                result.outcome(),
                result.before(),
                result.after(),
                result.places(),
                notes,
                result.secret());
    }

    /** How a change stands on a node, such as "in force" or "needs a restart". */
    public static String word(ActiveChange active) {
        return of(active)
                .map(use -> switch (use) {
                    case IN_EFFECT -> "in effect";
                    case NEEDS_RESTART -> "needs a restart";
                    case NOT_IN_EFFECT -> "not in effect";
                    case CANNOT_TELL -> "cannot tell if used";
                })
                .orElse(active.standing().name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }

    /** Why it stands so; often empty. */
    public static String reason(ActiveChange active) {
        return isUntold(active) ? OLD_LISTENER : ValueUse.reasonIn(active.detail());
    }

    private static boolean isUntold(ActiveChange active) {
        return active.standing() == ActiveChange.Standing.IN_FORCE
                && active.detail().isEmpty()
                && isToldOf(active.change().kind(), active.change().key());
    }

    private static boolean isToldOf(String kind, String key) {
        return kind.equals(ChangeKinds.CONFIG) && ValueUse.isToldOf(key);
    }
}
