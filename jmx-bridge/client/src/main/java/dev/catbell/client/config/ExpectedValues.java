package dev.catbell.client.config;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.DeclaredConfig.Rules;
import dev.catbell.common.secrets.Secrets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the files say for one node: with its {@code cluster.<id>.} overrides, and its values in open placeholders. */
final class ExpectedValues {
    private final DeclaredConfig declared;
    private final Map<String, ConfigEntry> onNode = new HashMap<>();
    private final Map<String, List<FileValue>> values;
    private final PlaceholderExpansion placeholders;

    ExpectedValues(DeclaredConfig declared, List<ConfigEntry> entries, String clusterId) {
        this.declared = declared;
        entries.stream().filter(entry -> entry.scope().isEmpty()).forEach(entry -> onNode.put(entry.key(), entry));
        values = new HashMap<>(declared.values());
        if (declared.rules() == Rules.PLATFORM && !clusterId.isEmpty()) {
            String override = "cluster." + clusterId + ".";
            declared.values().forEach((key, candidates) -> {
                if (key.startsWith(override)) {
                    values.put(key.substring(override.length()), candidates);
                }
            });
        }
        Map<String, FileValue> inForce = new HashMap<>();
        values.forEach((key, candidates) -> inForce.put(key, forPlaceholders(key, candidates)));
        Map<String, String> fallback = new HashMap<>();
        onNode.forEach((key, entry) -> fallback.put(key, entry.value()));
        fallback.putAll(declared.folders());
        placeholders = new PlaceholderExpansion(inForce, fallback, declared.rules() == Rules.JAVA);
    }

    Set<String> keys() {
        return values.keySet();
    }

    @Nullable
    ConfigEntry entry(String key) {
        return onNode.get(key);
    }

    /** Every value that the files give the key, expanded. Empty if only other nodes have the key. */
    List<FileValue> of(String key) {
        return expanded(key, values.getOrDefault(key, List.of()));
    }

    /** The values that the key would also have under some aspect or persona. */
    List<FileValue> conditional(String key) {
        return expanded(key, declared.conditional().getOrDefault(key, List.of()));
    }

    /** Whether a value takes a secret that only the node knows, so that there is nothing to compare it with. */
    boolean dependsOnMaskedValue(String key) {
        return values.getOrDefault(key, List.of()).stream()
                .anyMatch(written -> !written.text().contains(Secrets.MASK)
                        && !nodeHas(key, written)
                        && placeholders.expand(key, written).text().contains(Secrets.MASK));
    }

    boolean nodeHas(String key, FileValue value) {
        ConfigEntry entry = onNode.get(key);
        return entry != null
                && (entry.fingerprint().isEmpty()
                        ? entry.value().equals(value.text())
                        : entry.fingerprint().equals(Secrets.fingerprint(key, value.text())));
    }

    private List<FileValue> expanded(String key, List<FileValue> candidates) {
        return candidates.stream()
                .map(written -> {
                    FileValue expanded = placeholders.expand(key, written);
                    return declared.rules() == Rules.PLATFORM || nodeHas(key, expanded) ? expanded : written;
                })
                .toList();
    }

    /** What the node masks by rules of its own is a secret inside other values too. */
    private FileValue forPlaceholders(String key, List<FileValue> candidates) {
        FileValue value = theNodesChoice(key, candidates);
        ConfigEntry entry = onNode.get(key);
        return entry != null && entry.value().equals(Secrets.MASK)
                ? new FileValue(value.text(), value.source(), true)
                : value;
    }

    /** Where sources disagree on a key, placeholders take the value that the node has, so only that key is reported. */
    private FileValue theNodesChoice(String key, List<FileValue> candidates) {
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        return candidates.stream()
                .filter(candidate -> nodeHas(key, candidate))
                .findFirst()
                .orElse(candidates.get(0));
    }
}
