package dev.catbell.listener.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.identity.NodeIdentity;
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
final class ChangeEnforcer {
    private final ChangeKindRegistry kinds;
    private final NodeIdentity identity;
    private final ChangeHistory history;
    private final Set<String> kindsInUse = new HashSet<>();
    private volatile Map<String, Status> statuses = Map.of();

    ChangeEnforcer(ChangeKindRegistry kinds, NodeIdentity identity, ChangeHistory history) {
        this.kinds = kinds;
        this.identity = identity;
        this.history = history;
    }

    /** How a change that is meant for this node stands. */
    record Status(
            ChangeFact.Made made,
            boolean shadowed,
            @Nullable EnforcementProblem problem) {
        ActiveChange.Standing standing() {
            if (shadowed) {
                return ActiveChange.Standing.SHADOWED;
            }
            return problem == null ? ActiveChange.Standing.IN_FORCE : problem.standing();
        }

        String detail() {
            return problem == null ? "" : Secrets.maskInside(problem.detail());
        }
    }

    /** By id and oldest first, as of the last {@link #enforce}. It needs no lock. */
    Map<String, Status> statuses() {
        return statuses;
    }

    boolean targetsThisNode(Change change) {
        return identity.isTargetOf(change);
    }

    /** Whether a value is still overridden, or its original could not be given back yet. */
    boolean holdsValues() {
        return !kindsInUse.isEmpty();
    }

    void enforce(List<ChangeFact.Made> open) {

        List<ChangeFact.Made> active = new ArrayList<>();
        Map<String, Map<String, Change>> inForce = new HashMap<>();
        for (ChangeFact.Made made : open) {
            Change change = made.change();
            if (targetsThisNode(change)) {
                active.add(made);
                inForce.computeIfAbsent(change.kind(), first -> new LinkedHashMap<>())
                        .put(change.key(), change);
            }
        }
        Map<String, Map<String, EnforcementProblem>> problems = new HashMap<>();
        for (ChangeKind kind : kinds.all()) {
            problems.put(kind.name(), enforce(kind, inForce.getOrDefault(kind.name(), Map.of())));
        }
        Map<String, Status> next = new LinkedHashMap<>();
        for (ChangeFact.Made made : active) {
            Change change = made.change();
            boolean shadowed =
                    !change.equals(inForce.getOrDefault(change.kind(), Map.of()).get(change.key()));
            Map<String, EnforcementProblem> ofKind = problems.get(change.kind());
            EnforcementProblem problem = ofKind == null
                    ? EnforcementProblem.lost(ChangeKindRegistry.unknown(change.kind()), false)
                    : ofKind.get(change.key());
            next.put(made.id(), new Status(made, shadowed, shadowed ? null : problem));
        }
        noteLostAndRegained(next.values());
        statuses = next;
    }

    private Map<String, EnforcementProblem> enforce(ChangeKind kind, Map<String, Change> inForce) {
        if (inForce.isEmpty() && !kindsInUse.contains(kind.name())) {
            return Map.of();
        }
        kindsInUse.add(kind.name());
        try {
            Map<String, EnforcementProblem> problems = kind.enforce(inForce.values());
            if (inForce.isEmpty() && problems.isEmpty()) {
                kindsInUse.remove(kind.name());
            }
            return problems;
        } catch (Throwable e) {
            EnforcementProblem problem = EnforcementProblem.lost("The node could not apply it: " + e, false);
            return inForce.keySet().stream().collect(Collectors.toMap(key -> key, key -> problem));
        }
    }

    private void noteLostAndRegained(Collection<Status> next) {
        List<ChangeHistory.Event> events = new ArrayList<>();
        for (Status status : next) {
            Status previous = statuses.get(status.made().id());
            boolean wasLost = previous != null && previous.standing() == ActiveChange.Standing.LOST;
            if (previous != null && !wasLost && status.standing() == ActiveChange.Standing.LOST) {
                events.add(ChangeHistory.Event.about("lost", status.made().change(), status.detail()));
            } else if (wasLost && status.standing() == ActiveChange.Standing.IN_FORCE) {
                events.add(ChangeHistory.Event.about("regained", status.made().change(), ""));
            }
        }
        history.add(events);
    }
}
