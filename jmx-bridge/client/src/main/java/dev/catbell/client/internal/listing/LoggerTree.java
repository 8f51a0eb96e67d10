package dev.catbell.client.internal.listing;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.client.logging.Loggers;
import dev.catbell.client.table.NodeTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The loggers of several nodes as a tree of packages, with one row for each name. A package that has no logger and only
 * one child is folded into that child.
 *
 * @param table the rows, with parents before their children
 * @param branches each row's place in the tree, by the logger's name
 */
public record LoggerTree(NodeTable<NamedLogger> table, Map<String, Branch> branches) {
    /**
     * A row's place in the tree. The root and the outermost packages have no parent.
     *
     * @param parent the name of the row above it; or empty
     * @param label its name without the parent's
     * @param descendants how many rows are below it
     */
    public record Branch(String parent, String label, int depth, int descendants) {}

    private record Backend(String scope, String name) {}

    /** Joins what {@link Loggers#fetch} gave. */
    public static LoggerTree of(Map<String, List<LoggerLevel>> byNode) {
        Map<String, List<NamedLogger>> named = new LinkedHashMap<>();
        Set<String> names = namesWithRows(byNode.values());
        byNode.forEach((node, loggers) -> named.put(node, nameLoggers(loggers, names)));
        Map<String, String> sortKeys = LoggerOrder.sortKeys(names);
        // A logger exists only once its class has been used, so lacking one without a level is no difference.
        NodeTable.Layout<NamedLogger> layout = new NodeTable.Layout<>(
                logger -> requireNonNull(sortKeys.get(logger.name())),
                NamedLogger::level,
                LoggerTree::words,
                NamedLogger::configured);
        return new LoggerTree(layout.join(named), branchesOf(names));
    }

    /** The place of a row of {@link #table}. */
    public Branch branchOf(String name) {
        return requireNonNull(branches.get(name));
    }

    private static Stream<String> words(NamedLogger logger) {
        return Stream.concat(
                Stream.of(logger.name()),
                logger.places().stream()
                        .flatMap(place -> Stream.of(place.scope(), place.backend(), place.effective())));
    }

    private static Set<String> namesWithRows(Collection<List<LoggerLevel>> nodes) {
        Map<String, Integer> childCounts = new HashMap<>();
        Set<String> counted = new HashSet<>(Set.of(LoggerNames.ROOT));
        nodes.stream().flatMap(List::stream).forEach(logger -> {
            for (String name = logger.name(); counted.add(name); name = LoggerNames.parentOf(name)) {
                childCounts.merge(LoggerNames.parentOf(name), 1, Integer::sum);
            }
        });
        Set<String> names = new HashSet<>();
        childCounts.forEach((name, children) -> {
            if (children > 1) {
                names.add(name);
            }
        });
        // Tomcat's JUL makes an empty logger for every package above a real one.
        nodes.stream()
                .flatMap(List::stream)
                .filter(logger -> !logger.backend().equals("JUL")
                        || logger.configured() != null
                        || !childCounts.containsKey(logger.name()))
                .forEach(logger -> names.add(logger.name()));
        return names;
    }

    private static List<NamedLogger> nameLoggers(List<LoggerLevel> loggers, Set<String> names) {
        Map<Backend, Map<String, LoggerLevel>> backends = new LinkedHashMap<>();
        loggers.forEach(logger -> backends.computeIfAbsent(
                        new Backend(logger.scope(), logger.backend()), key -> new HashMap<>())
                .put(logger.name(), logger));
        Map<String, NamedLogger> named = new HashMap<>();
        for (Map<String, LoggerLevel> backend : backends.values()) {
            Set<String> visited = new HashSet<>();
            for (String logger : backend.keySet()) {
                for (String name = logger; visited.add(name); name = LoggerNames.parentOf(name)) {
                    if (names.contains(name)) {
                        levelIn(backend, name)
                                .ifPresent(place -> named.computeIfAbsent(
                                                place.name(), key -> new NamedLogger(key, new ArrayList<>(1)))
                                        .places()
                                        .add(place));
                    }
                }
            }
        }
        return List.copyOf(named.values());
    }

    /** The logger of that name or, for a mere package, the level of the nearest logger above it. */
    private static Optional<LoggerLevel> levelIn(Map<String, LoggerLevel> backend, String name) {
        String nearest = name;
        while (!backend.containsKey(nearest) && !nearest.equals(LoggerNames.ROOT)) {
            nearest = LoggerNames.parentOf(nearest);
        }
        return Optional.ofNullable(backend.get(nearest))
                .map(found -> found.name().equals(name)
                        ? found
                        : new LoggerLevel(name, found.scope(), found.backend(), null, found.effective()));
    }

    private static Map<String, Branch> branchesOf(Set<String> names) {
        Map<String, List<String>> ancestors = new HashMap<>();
        Map<String, Integer> descendants = new HashMap<>();
        for (String name : names) {
            List<String> above = Stream.iterate(
                            LoggerNames.parentOf(name),
                            parent -> !parent.equals(LoggerNames.ROOT),
                            LoggerNames::parentOf)
                    .filter(names::contains)
                    .toList();
            ancestors.put(name, above);
            above.forEach(ancestor -> descendants.merge(ancestor, 1, Integer::sum));
        }
        Map<String, Branch> branches = new HashMap<>();
        ancestors.forEach((name, above) -> {
            String parent = above.isEmpty() ? "" : above.get(0);
            String label = above.isEmpty() ? name : name.substring(parent.length() + 1);
            branches.put(name, new Branch(parent, label, above.size(), descendants.getOrDefault(name, 0)));
        });
        return branches;
    }
}
