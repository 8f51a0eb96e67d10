package dev.catbell.client.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.client.changes.internal.ChangeUse;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.sql.SqlScope;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Words for changes, the same in the window, the tray and the command line. */
public final class ChangeText {
    private ChangeText() {}

    /** Such as {@code org.hibernate at DEBUG}, {@code mail.host = smtp} or {@code getCart disabled}. */
    public static String describe(String kind, String key, @Nullable String value) {
        if (value == null) {
            return subject(kind, key) + " unset";
        }
        return switch (kind) {
            case ChangeKinds.LOG -> key + " at " + value;
            case ChangeKinds.REQUEST_LOG -> RequestLevel.describe(key, value);
            case ChangeKinds.SQL -> SqlScope.describe(key);
            case ChangeKinds.ENDPOINT -> key.substring(key.indexOf('/') + 1) + " " + value;
            default -> key + " = " + shown(value);
        };
    }

    /** What a change's key stands for. A condition is written as it is typed, without its secret's fingerprint. */
    public static String subject(String kind, String key) {
        return switch (kind) {
            case ChangeKinds.REQUEST_LOG -> RequestLevel.describe(key, Secrets.MASK);
            case ChangeKinds.SQL -> SqlScope.describe(key);
            default -> key;
        };
    }

    /** Whether changes of a kind may be for some requests alone. No property stands for them. */
    public static boolean hasCondition(String kind) {
        return kind.equals(ChangeKinds.REQUEST_LOG) || kind.equals(ChangeKinds.SQL);
    }

    /** A value for a sentence, where an absent and an empty one must both be visible. */
    public static String shown(@Nullable String value) {
        if (value == null) {
            return "(not set)";
        }
        return value.isEmpty() ? "(empty)" : value;
    }

    /** Whom a change is for. */
    public static String target(Change change) {
        return new Target(change.groups(), change.nodes(), Duration.ZERO).describe();
    }

    /** One node's answer, without its notes. */
    public static String outcome(ChangeResult result) {
        String after = shown(result.after());
        boolean someRequests = result.kind().equals(ChangeKinds.REQUEST_LOG) && result.after() != null;
        String transition = shown(result.before()) + " -> "
                + (someRequests ? RequestLevel.levelOf(after) + " for those requests" : after);
        return switch (result.outcome()) {
            case APPLIED -> transition;
            case SHADOWED -> "stored, but a newer change keeps it at " + shown(result.after());
            case WAITING ->
                ChangeUse.of(result).isPresent()
                        ? transition
                        : "stored; it takes effect when the application has started";
            case EXTENDED -> "extended";
            // What a stopped node will have in its place is not known.
            case UNDONE -> result.places().contains(StoppedNodes.PLACE) ? "undone" : "undone, " + transition;
            case UNCHANGED -> "nothing to do";
            case SKIPPED -> "skipped";
            case FAILED -> "failed";
        };
    }

    /** Such as "1 node" or "3 nodes". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
