package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.changes.Change;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.text.Spelling;
import dev.catbell.listener.changes.ChangeKind;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Log levels at one moment. For each logger it speaks of the back ends that know it, or of all if none does. */
final class LogView implements ChangeKind.View {
    private static final int NAMED_EXCEPTIONS = 3;

    private final Map<LogStore, NavigableSet<String>> names = new LinkedHashMap<>();

    LogView(List<LogStore> stores, Function<LogStore, Set<String>> ownNames) {
        stores.forEach(store -> names.put(store, new TreeSet<>(ownNames.apply(store))));
    }

    @Override
    public @Nullable String value(String logger) {
        return concerned(logger).stream()
                .findFirst()
                .map(store -> store.effective(logger).name())
                .orElse(null);
    }

    @Override
    public List<String> places(String logger) {
        return concerned(logger).stream().map(LogStore::place).distinct().toList();
    }

    @Override
    public List<String> notes(Change change) {
        String logger = change.key();
        LogLevel level = LogLevel.parse(requireNonNull(change.value()));
        List<String> notes = new ArrayList<>();
        if (knowing(logger).isEmpty()) {
            notes.add("No logger in " + logger + " exists yet; the level applies once one does."
                    + Spelling.didYouMean(logger, namesAndPackages()));
        }
        for (LogStore store : concerned(logger)) {
            store.thresholds(logger).forEach((outlet, threshold) -> {
                if (level != LogLevel.OFF && !threshold.admits(level == LogLevel.ALL ? LogLevel.TRACE : level)) {
                    notes.add("The " + outlet + " of " + store.place() + " has the threshold " + threshold
                            + ", and will still hide " + level + " lines.");
                }
            });
            if (!logger.equals(LogStore.ROOT)) {
                exceptions(store, logger, level).ifPresent(notes::add);
            }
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

    private List<LogStore> concerned(String logger) {
        List<LogStore> knowing = knowing(logger);
        return knowing.isEmpty() ? List.copyOf(names.keySet()) : knowing;
    }

    private List<LogStore> knowing(String logger) {
        return names.keySet().stream()
                .filter(store ->
                        namesIn(store).contains(logger) || !below(store, logger).isEmpty())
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
