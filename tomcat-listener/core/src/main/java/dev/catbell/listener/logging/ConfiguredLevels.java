package dev.catbell.listener.logging;

import dev.catbell.api.changes.Change;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.ServerLog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The levels that Spring Boot's {@code logging.level.*} keys stand for. They stack with those of {@code log set}. */
public final class ConfiguredLevels {
    private final LogKind kind;
    private final LogStores stores;
    private final ServerLog log;
    private boolean any;

    public ConfiguredLevels(LogKind kind, LogStores stores, ServerLog log) {
        this.kind = kind;
        this.stores = stores;
        this.log = log;
    }

    /**
     * One level, for the back ends that one application logs through.
     *
     * @param change with a logger or a group as its key, and a level as its value
     * @param withoutChanges for an application that started with this level, what its config alone gives a logger
     */
    public record Wanted(
            Scope application, Change change, @Nullable Function<String, Optional<LogLevel>> withoutChanges) {}

    /** Replaces all such levels, and tells which of them the loggers do not show, and why. */
    public Map<Wanted, String> set(List<Wanted> levels) {
        if (!any && levels.isEmpty()) {
            return Map.of();
        }
        Map<String, EnforcementProblem> problems = kind.setConfigured(levels);
        any = !levels.isEmpty() || !problems.isEmpty();
        LoggerGroups groups = stores.groups(log);
        List<LogStore> all = stores.all();
        Map<Scope, List<LogStore>> seen = new HashMap<>();
        Map<Wanted, String> failures = new HashMap<>();
        for (Wanted wanted : levels) {
            List<LogStore> own = seen.computeIfAbsent(
                    wanted.application(),
                    scope -> all.stream()
                            .filter(store -> stores.isSeenBy(scope, store))
                            .toList());
            EnforcementProblem problem = problems.get(wanted.change().key());
            if (problem != null || own.isEmpty()) {
                failures.put(wanted, problem != null ? problem.detail() : "Catbell reaches none of its loggers.");
            } else {
                own.forEach(store ->
                        otherLevel(store, groups, wanted.change()).ifPresent(why -> failures.put(wanted, why)));
            }
        }
        return failures;
    }

    /** What {@code log set} would say about such a level, such as that an appender hides its lines. */
    public List<String> notes(Change change) {
        return kind.view().notes(change);
    }

    private static Optional<String> otherLevel(LogStore store, LoggerGroups groups, Change change) {
        String level = store.nameOf(LogKind.levelOf(change));
        return groups.expand(store, change.key()).stream()
                .filter(logger -> !store.nameOf(store.effective(logger)).equals(level))
                .findFirst()
                .map(logger -> "a newer change keeps " + logger + " at " + store.effective(logger) + ".");
    }
}
