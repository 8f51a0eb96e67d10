package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.changes.Change;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.text.Spelling;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.host.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Log levels at one moment. For each logger it speaks of the back ends that know it, or of all if none does. */
final class LogView implements ChangeKind.View {
    private static final int NAMED_EXCEPTIONS = 3;
    private static final int NAMED_FILTERS = 5;

    /** Each one walks all loggers. */
    private static final int MOST_SUGGESTIONS = 1;

    private final Map<LogStore, NavigableSet<String>> names = new LinkedHashMap<>();

    private final Survey<LogStore> stores;
    private final LoggerGroups groups;
    private int suggested;

    LogView(Survey<LogStore> stores, LoggerGroups groups, Function<LogStore, Set<String>> ownNames) {
        this.stores = stores;
        this.groups = groups;
        for (LogStore store : stores.items()) {
            stores.attempt(
                    store.scope(), store.backend(), () -> names.put(store, new TreeSet<>(ownNames.apply(store))));
        }
    }

    @Override
    public @Nullable String value(String key) {
        return concerned(key).stream()
                .findFirst()
                .map(store -> effective(store, key).name())
                .orElse(null);
    }

    /** The level of a logger, or of a group's first member. */
    LogLevel effective(LogStore store, String key) {
        return store.effective(groups.expand(store, key).get(0));
    }

    @Override
    public List<String> places(String key) {
        return concerned(key).stream().map(LogStore::place).distinct().toList();
    }

    @Override
    public List<String> notes(Change change) {
        return notes(change.key(), LogKind.levelOf(change), store -> true);
    }

    /** What the user should know about a level in some of the stores. */
    List<String> notes(String key, LogLevel level, Predicate<LogStore> meant) {
        List<String> notes = new ArrayList<>(groups.describe(key));
        for (LogStore store : concerned(key).stream().filter(meant).toList()) {
            stores.attempt(
                    store.scope(),
                    "the appenders of " + store.backend(),
                    () -> groups.expand(store, key).forEach(logger -> notes.addAll(obstacles(store, logger, level))));
        }
        stores.blindSpots().forEach(spot -> notes.add(spot.describe()));
        // A system that cannot be reached may well have the logger.
        if (knowing(key).isEmpty() && stores.blindSpots().isEmpty()) {
            notes.add(
                    0,
                    "No logger in " + key + " exists yet; the level applies once one does."
                            + (suggested++ < MOST_SUGGESTIONS ? Spelling.didYouMean(key, namesAndPackages()) : ""));
        }
        return notes;
    }

    /** What still hides lines of this level, or lets lower ones through. */
    private List<String> obstacles(LogStore store, String logger, LogLevel level) {
        List<String> notes = new ArrayList<>();
        Thresholds thresholds = store.thresholds(logger);
        thresholds.asMap().forEach((outlet, threshold) -> {
            if (level != LogLevel.OFF && !threshold.admits(level == LogLevel.ALL ? LogLevel.TRACE : level)) {
                notes.add("The " + outlet + " of " + store.place() + " has the threshold " + threshold
                        + ", and will still hide " + level + " lines.");
            }
        });
        thresholds.filters().stream()
                .flatMap(filter -> filter.note(store.place(), level).stream())
                .distinct()
                .limit(NAMED_FILTERS)
                .forEach(notes::add);
        if (!logger.equals(LogStore.ROOT)) {
            exceptions(store, logger, level).ifPresent(notes::add);
        }
        return notes;
    }

    private Optional<String> exceptions(LogStore store, String logger, LogLevel level) {
        List<String> own = below(store, logger).stream()
                .filter(child -> store.configured(child) != null && store.configured(child) != level)
                .map(child -> child + " (" + store.configured(child) + ")")
                .toList();
        String more = own.size() > NAMED_EXCEPTIONS ? " and " + (own.size() - NAMED_EXCEPTIONS) + " more" : "";
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of("In " + store.place() + ", these keep their own level: "
                        + String.join(", ", own.subList(0, Math.min(own.size(), NAMED_EXCEPTIONS))) + more + ".");
    }

    List<LogStore> concerned(String logger) {
        List<LogStore> knowing = knowing(logger);
        return knowing.isEmpty() ? List.copyOf(names.keySet()) : knowing;
    }

    private List<LogStore> knowing(String logger) {
        return names.keySet().stream()
                .filter(store -> !groups.expand(store, logger).equals(List.of(logger))
                        || namesIn(store).contains(logger)
                        || !below(store, logger).isEmpty())
                .toList();
    }

    private SortedSet<String> below(LogStore store, String logger) {
        return namesIn(store).subSet(logger + '.', logger + (char) ('.' + 1));
    }

    private NavigableSet<String> namesIn(LogStore store) {
        return requireNonNull(names.get(store));
    }

    private Set<String> namesAndPackages() {
        return names.values().stream()
                .flatMap(Set::stream)
                .flatMap(name -> LogStore.ancestry(name).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
