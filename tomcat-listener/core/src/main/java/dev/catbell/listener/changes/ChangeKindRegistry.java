package dev.catbell.listener.changes;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.changes.Change;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The kinds of change that this listener knows. A newer node may tell it of others. */
final class ChangeKindRegistry {
    private final Map<String, ChangeKind> byName = new LinkedHashMap<>();

    ChangeKindRegistry(List<ChangeKind> kinds) {
        for (ChangeKind kind : kinds) {
            byName.put(kind.name(), kind);
        }
    }

    Collection<ChangeKind> all() {
        return byName.values();
    }

    boolean knows(String kind) {
        return byName.containsKey(kind);
    }

    /** The change with its key and value in their one spelling. */
    Change normalised(Change change) {
        ChangeKind kind = byName.get(change.kind());
        if (kind == null) {
            throw new CatbellException(unknown(change.kind()));
        }
        return new Change(
                change.id(),
                change.kind(),
                kind.key(change.key()),
                kind.value(change.value()),
                change.groups(),
                change.nodes(),
                change.environment(),
                change.author(),
                change.time(),
                change.stamp(),
                change.lifetime(),
                change.revision(),
                change.remainingMillis());
    }

    /** A value of this change's key, as it may leave the node. */
    @Nullable
    String masked(Change change, @Nullable String value) {
        ChangeKind kind = byName.get(change.kind());
        if (value == null) {
            return null;
        }
        return kind == null ? Secrets.MASK : kind.masked(change.key(), value);
    }

    boolean isSecret(Change change) {
        return !Objects.equals(change.value(), masked(change, change.value()));
    }

    /** Gives the view for a change's kind, making each at most once. */
    Function<Change, ChangeKind.View> views() {
        Map<String, ChangeKind.View> views = new HashMap<>();
        return change -> views.computeIfAbsent(
                change.kind(), name -> requireNonNull(byName.get(name)).view());
    }

    static String unknown(String kind) {
        return "This listener knows no changes of the kind '" + kind + "'. Install a newer one.";
    }
}
