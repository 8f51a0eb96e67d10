package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.common.config.RelaxedNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What goes into a Spring Boot Environment for a set of changes: each value under every spelling that is in use, and
 * with an item of a list all the others, because Spring Boot takes a list from one source alone.
 */
final class ChangeLayer {
    private static final Pattern ITEM = Pattern.compile("(.*?)\\[(\\d{1,6})](.*)");

    private final boolean boot;
    private final Function<String, Map<String, PropertyChain.Match>> lists;
    private final Function<String, Set<String>> spellings;
    private final Map<String, Optional<String>> values = new HashMap<>();
    private final Map<String, String> rejected = new HashMap<>();
    private final Set<String> copiedLists = new HashSet<>();

    /**
     * Lays the changes over each other, oldest first.
     *
     * @param lists gives a list as the application's own config has it
     */
    ChangeLayer(
            boolean boot,
            Function<String, Map<String, PropertyChain.Match>> lists,
            List<Change> changes,
            Function<String, Set<String>> spellings) {
        this.boot = boot;
        this.lists = lists;
        this.spellings = spellings;
        changes.forEach(this::add);
    }

    /** The list that a key is an item of, or a part of an item of. */
    static Optional<String> listOf(String key) {
        Matcher item = ITEM.matcher(RelaxedNames.dotted(key));
        return item.matches() ? Optional.of(item.group(1)) : Optional.empty();
    }

    /** Oldest first, without those that a newer one covers in another spelling or as a whole list. */
    static List<Change> newestOfEachKey(Collection<Change> changes) {
        Map<String, List<String>> newer = new HashMap<>();
        Predicate<String> covered = key -> newer.getOrDefault(RelaxedNames.uniform(key), List.of()).stream()
                .anyMatch(other -> RelaxedNames.same(key, other));
        List<Change> left = new ArrayList<>();
        for (Change change : changes.stream()
                .sorted(Comparator.comparingLong(Change::stamp)
                        .thenComparing(Change::id)
                        .reversed())
                .toList()) {
            if (!covered.test(change.key())
                    && listOf(change.key()).filter(covered).isEmpty()) {
                left.add(change);
                newer.computeIfAbsent(RelaxedNames.uniform(change.key()), first -> new ArrayList<>())
                        .add(change.key());
            }
        }
        Collections.reverse(left);
        return left;
    }

    Map<String, Optional<String>> values() {
        return values;
    }

    /** Why a change was left out. */
    Optional<String> rejection(String key) {
        return Optional.ofNullable(rejected.get(key));
    }

    private void add(Change change) {
        String key = change.key();
        String value = change.value();
        if (value == null) {
            return;
        }
        Matcher item = ITEM.matcher(RelaxedNames.dotted(key));
        if (boot && item.matches()) {
            Optional<String> problem = addItem(item, value);
            if (problem.isPresent()) {
                rejected.put(key, problem.get());
                return;
            }
        }
        put(key, value);
    }

    private void put(String key, String value) {
        spellings.apply(key).forEach(name -> values.put(name, Optional.of(value)));
    }

    private Optional<String> addItem(Matcher item, String value) {
        String list = item.group(1);
        Map<String, PropertyChain.Match> written = lists.apply(list);
        Optional<PropertyChain.Match> inOneText = values.getOrDefault(list, Optional.empty())
                .map(text -> new PropertyChain.Match(text, "", false))
                .or(() -> Optional.ofNullable(written.get(list)));
        if (inOneText.isPresent() && !inOneText.get().text().isBlank()) {
            return replaceInText(
                    list,
                    inOneText.get(),
                    Integer.parseInt(item.group(2)),
                    item.group(3).isEmpty() ? value : ",");
        }
        Set<String> names = new HashSet<>(written.keySet());
        names.addAll(values.keySet());
        Optional<String> gap = gap(RelaxedNames.elements(item.group()), names);
        if (gap.isEmpty() && copiedLists.add(RelaxedNames.canonical(list))) {
            written.forEach((name, match) -> {
                if (!name.equals(list)) {
                    values.put(name, Optional.of(match.text()));
                }
            });
        }
        if (gap.isEmpty()) {
            values.keySet().removeIf(name -> RelaxedNames.same(name, item.group()));
        }
        return gap;
    }

    private Optional<String> replaceInText(String list, PropertyChain.Match written, int index, String value) {
        if (value.contains(",") || written.encrypted() || written.text().contains("${")) {
            return Optional.of(
                    list + " is written as one text, in which this item cannot be replaced. Set the whole list.");
        }
        List<String> items = new ArrayList<>(List.of(written.text().split(",", -1)));
        if (index > items.size()) {
            return Optional.of(missing(items.size()));
        }
        items.subList(index, Math.min(index + 1, items.size())).clear();
        items.add(index, value);
        put(list, String.join(",", items));
        return Optional.empty();
    }

    /** Spring Boot does not start with a list that lacks an item, at any depth. */
    private static Optional<String> gap(List<String> elements, Set<String> names) {
        List<List<String>> present = names.stream().map(RelaxedNames::elements).toList();
        for (int at = 0; at < elements.size(); at++) {
            if (RelaxedNames.isIndex(elements.get(at)) && Integer.parseInt(elements.get(at)) > 0) {
                int depth = at;
                Set<String> indexes = present.stream()
                        .filter(name ->
                                name.size() > depth && name.subList(0, depth).equals(elements.subList(0, depth)))
                        .map(name -> name.get(depth))
                        .collect(Collectors.toSet());
                // Numbers that do not begin at 0 are the keys of a map.
                boolean map = !indexes.isEmpty() && !indexes.contains("0");
                if (!map && Integer.parseInt(elements.get(at)) > indexes.size()) {
                    return Optional.of(missing(indexes.size()));
                }
            }
        }
        return Optional.empty();
    }

    private static String missing(int index) {
        return "The list has no item [" + index + "], and Spring Boot binds no list with a gap. Set that item first.";
    }
}
