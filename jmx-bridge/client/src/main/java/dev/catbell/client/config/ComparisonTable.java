package dev.catbell.client.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.internal.NodeConfig;
import dev.catbell.client.table.NodeTable;
import dev.catbell.client.table.TextFilter;
import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets each node's values beside what the files say for that node. A key has one row for each value to be shown. */
final class ComparisonTable {
    private static final int MOST_KEYS_NAMED = 10;

    private final Map<String, ExpectedValues> byNode;
    private final Collection<ExpectedValues> expectations;
    private final List<NodeTable.Row<ConfigEntry>> rows = new ArrayList<>();
    private final List<String> conflicting = new ArrayList<>();
    private final List<String> notComparable = new ArrayList<>();

    ComparisonTable(DeclaredConfig declared, Map<String, NodeConfig> nodes) {
        byNode = new LinkedHashMap<>();
        nodes.forEach((name, side) -> byNode.put(name, new ExpectedValues(declared, side)));
        expectations = byNode.isEmpty()
                ? List.of(new ExpectedValues(declared, new NodeConfig(List.of(), "", "", List.of(), List.of())))
                : byNode.values();
    }

    NodeTable<ConfigEntry> build(String fileTitle, Consumer<String> warnings) {
        Set<String> keys = new TreeSet<>();
        expectations.forEach(expected -> keys.addAll(expected.keys()));
        keys.forEach(this::addRows);
        Map<String, List<String>> nodesByOmission = new LinkedHashMap<>();
        byNode.forEach((node, expected) -> expected.omissions()
                .forEach(omission -> nodesByOmission
                        .computeIfAbsent(omission, first -> new ArrayList<>())
                        .add(node)));
        nodesByOmission.forEach((omission, nodes) -> warnings.accept(named(nodes) + ": " + omission));
        if (!conflicting.isEmpty()) {
            warnings.accept("The repository's sources disagree on " + named(conflicting)
                    + ". SAP does not document which source wins, so each value is shown.");
        }
        if (!notComparable.isEmpty()) {
            warnings.accept("Could not compare " + named(notComparable)
                    + ": a placeholder in the value stands for a secret that only the nodes know.");
        }
        List<String> columns = new ArrayList<>(byNode.keySet());
        columns.add(byNode.containsKey(fileTitle) ? fileTitle + " (file)" : fileTitle);
        return new NodeTable<>(List.copyOf(columns), List.copyOf(rows));
    }

    private void addRows(String key) {
        if (expectations.stream().anyMatch(expected -> expected.dependsOnMaskedValue(key))) {
            notComparable.add(key);
            return;
        }
        List<FileValue> agreed = new ArrayList<>();
        List<FileValue> disputed = new ArrayList<>();
        boolean conflict = false;
        for (ExpectedValues expected : expectations) {
            List<FileValue> values = expected.of(key);
            conflict |= values.stream().map(FileValue::text).distinct().count() > 1;
            if (values.stream().allMatch(value -> byNode.isEmpty() || expected.nodeHas(key, value))) {
                agreed.addAll(values);
            } else {
                disputed.addAll(values);
                // A value for some aspect or persona may be the reason for the difference.
                disputed.addAll(expected.conditional(key));
            }
        }
        if (conflict) {
            conflicting.add(key);
        }
        boolean differs = !disputed.isEmpty();
        List<FileValue> shown = distinct(differs ? disputed : agreed);
        for (int index = 0; index < (differs ? shown.size() : 1); index++) {
            addRow(index == 0 ? key : key + '\0' + index, key, shown.get(index), differs);
        }
    }

    private void addRow(String id, String key, FileValue value, boolean differs) {
        List<@Nullable ConfigEntry> cells = new ArrayList<>();
        byNode.values().forEach(expected -> cells.add(expected.entry(key)));
        // Fingerprints are salted with the key, which a node may spell differently.
        String spelling = cells.stream()
                .filter(Objects::nonNull)
                .map(ConfigEntry::key)
                .findFirst()
                .orElse(key);
        cells.add(masked(spelling, value, cells));
        List<ConfigEntry> present = cells.stream().filter(Objects::nonNull).toList();
        String searchText = TextFilter.searchText(Stream.concat(
                Stream.of(key), present.stream().map(ConfigEntry::value).distinct()));
        rows.add(new NodeTable.Row<>(id, present.get(0), cells, differs, searchText));
    }

    /** Each text once, with all its sources. If one source calls its value a secret, the key's other values are too. */
    private static List<FileValue> distinct(List<FileValue> values) {
        boolean secret = values.stream().anyMatch(FileValue::secret);
        return values.stream()
                .collect(Collectors.groupingBy(
                        FileValue::text,
                        LinkedHashMap::new,
                        Collectors.mapping(FileValue::source, Collectors.toList())))
                .entrySet()
                .stream()
                .map(text -> new FileValue(
                        text.getKey(), text.getValue().stream().distinct().collect(Collectors.joining("; ")), secret))
                .toList();
    }

    /** What a node masks by rules of its own is masked in the file's column too. */
    private static ConfigEntry masked(String key, FileValue value, List<@Nullable ConfigEntry> onNodes) {
        boolean whole = value.secret()
                || onNodes.stream()
                        .anyMatch(entry -> entry != null && entry.value().equals(Secrets.MASK));
        String shown = whole && !value.text().isEmpty() ? Secrets.MASK : Secrets.mask(key, value.text());
        String fingerprint = shown.equals(value.text()) ? "" : Secrets.fingerprint(key, value.text());
        return new ConfigEntry(key, shown, "", value.source(), fingerprint);
    }

    private static String named(List<String> keys) {
        int rest = keys.size() - MOST_KEYS_NAMED;
        return String.join(", ", keys.subList(0, Math.min(keys.size(), MOST_KEYS_NAMED)))
                + (rest > 0 ? " and " + rest + " more" : "");
    }
}
