package dev.catbell.listener.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.node.Identity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the live system in line with the ledger, and knows how each change stands. */
final class Enforcer {
    private final Kinds kinds;
    private final Identity identity;
    private final History history;
    private final Set<String> kindsInUse = new HashSet<>();
    private volatile Map<String, Status> statuses = Map.of();

    Enforcer(Kinds kinds, Identity identity, History history) {
        this.kinds = kinds;
        this.identity = identity;
        this.history = history;
    }

    /** How a change that is meant for this node stands. */
    record Status(
            Fact.Made made, boolean shadowed, @Nullable Trouble trouble) {
        ActiveChange.Standing standing() {
            if (shadowed) {
                return ActiveChange.Standing.SHADOWED;
            }
            return trouble == null ? ActiveChange.Standing.IN_FORCE : trouble.standing();
        }

        String detail() {
            return trouble == null ? "" : Secrets.maskInside(trouble.detail());
        }
    }

    /** By id and oldest first, as of the last {@link #enforce}. It needs no lock. */
    Map<String, Status> statuses() {
        return statuses;
    }

    boolean targetsThisNode(Change change) {
        return change.targets(identity.name(), identity.groups());
    }

    void enforce(List<Fact.Made> open) {
        String name = identity.name();
        List<String> groups = identity.groups();
        List<Fact.Made> active = new ArrayList<>();
        Map<String, Map<String, Change>> inForce = new HashMap<>();
        for (Fact.Made made : open) {
            Change change = made.change();
            if (change.targets(name, groups)) {
                active.add(made);
                inForce.computeIfAbsent(change.kind(), first -> new LinkedHashMap<>())
                        .put(change.key(), change);
            }
        }
        Map<String, Map<String, Trouble>> troubles = new HashMap<>();
        for (ChangeKind kind : kinds.all()) {
            troubles.put(kind.name(), enforce(kind, inForce.getOrDefault(kind.name(), Map.of())));
        }
        Map<String, Status> next = new LinkedHashMap<>();
        for (Fact.Made made : active) {
            Change change = made.change();
            boolean shadowed =
                    !change.equals(inForce.getOrDefault(change.kind(), Map.of()).get(change.key()));
            Map<String, Trouble> ofKind = troubles.get(change.kind());
            Trouble trouble =
                    ofKind == null ? Trouble.lost(Kinds.unknown(change.kind()), false) : ofKind.get(change.key());
            next.put(made.id(), new Status(made, shadowed, shadowed ? null : trouble));
        }
        noteLostAndRegained(next.values());
        statuses = next;
    }

    private Map<String, Trouble> enforce(ChangeKind kind, Map<String, Change> inForce) {
        if (inForce.isEmpty() && !kindsInUse.contains(kind.name())) {
            return Map.of();
        }
        kindsInUse.add(kind.name());
        try {
            Map<String, Trouble> troubles = kind.enforce(inForce.values());
            if (inForce.isEmpty()) {
                kindsInUse.remove(kind.name());
            }
            return troubles;
        } catch (RuntimeException | LinkageError e) {
            Trouble trouble = Trouble.lost("The node could not apply it: " + e, false);
            return inForce.keySet().stream().collect(Collectors.toMap(key -> key, key -> trouble));
        }
    }

    private void noteLostAndRegained(Collection<Status> next) {
        List<History.Event> events = new ArrayList<>();
        for (Status status : next) {
            Status previous = statuses.get(status.made().id());
            boolean wasLost = previous != null && previous.standing() == ActiveChange.Standing.LOST;
            if (previous != null && !wasLost && status.standing() == ActiveChange.Standing.LOST) {
                events.add(History.Event.about("lost", status.made().change(), status.detail()));
            } else if (wasLost && status.standing() == ActiveChange.Standing.IN_FORCE) {
                events.add(History.Event.about("regained", status.made().change(), ""));
            }
        }
        history.add(events);
    }
}
