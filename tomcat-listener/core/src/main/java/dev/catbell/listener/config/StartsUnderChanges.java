package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Remembers which webapps started while a config change was in force. Their beans may keep its value after it ends. */
final class StartsUnderChanges {
    /** Changes that end in one batch are asked about right afterwards, so older ones can be forgotten. */
    private static final int REMEMBERED_CHANGES = 10_000;

    private final Scopes scopes;
    private final Map<String, Long> inForceSince = new HashMap<>();
    /** By change, the {@link Scope#startedAt} of each webapp, which tells one run of it from the next. */
    private final Map<String, Set<Long>> starts = new LinkedHashMap<>();

    /** By change, the webapps that were starting when it came. */
    private final Map<String, List<String>> interrupted = new HashMap<>();

    StartsUnderChanges(Scopes scopes) {
        this.scopes = scopes;
    }

    /** Takes note of the changes that are in force now. It is called whenever a webapp has started, too. */
    void update(Collection<Change> inForce) {
        inForceSince.forEach((id, since) -> scopes.webapps().stream()
                .filter(webapp -> webapp.startedAt() - since > 0)
                .forEach(webapp ->
                        starts.computeIfAbsent(id, first -> new HashSet<>()).add(webapp.startedAt())));
        Set<Long> running = scopes.webapps().stream().map(Scope::startedAt).collect(Collectors.toSet());
        starts.values().forEach(ofChange -> ofChange.retainAll(running));
        starts.values().removeIf(Set::isEmpty);
        while (starts.size() > REMEMBERED_CHANGES) {
            starts.remove(starts.keySet().iterator().next());
        }
        Set<String> ids = inForce.stream().map(Change::id).collect(Collectors.toSet());
        inForceSince.keySet().retainAll(ids);
        ids.forEach(id -> inForceSince.putIfAbsent(id, System.nanoTime()));
        interrupted.keySet().retainAll(ids);
        ids.forEach(id -> interrupted.computeIfAbsent(id, first -> scopes.starting()));
    }

    /** Whether the present run of a webapp began while a change was in force. */
    boolean startedUnder(Change change, String webapp) {
        Set<Long> under = starts.getOrDefault(change.id(), Set.of());
        return scopes.webapps().stream()
                .anyMatch(scope -> scope.name().equals(webapp) && under.contains(scope.startedAt()));
    }

    boolean wasMadeDuringStart(Change change, String webapp) {
        return interrupted.getOrDefault(change.id(), List.of()).contains(webapp);
    }

    /** The paths of the webapps that started under a change and still run, and of those that are starting now. */
    List<String> webappsOf(Change change) {
        Set<Long> under = starts.getOrDefault(change.id(), Set.of());
        return Stream.concat(
                        scopes.webapps().stream()
                                .filter(webapp -> under.contains(webapp.startedAt()))
                                .map(Scope::name),
                        scopes.starting().stream())
                .distinct()
                .toList();
    }
}
