package dev.catbell.client.config;

import dev.catbell.api.config.BootEnvironment;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.DeclaredConfig.Rules;
import dev.catbell.client.config.internal.NodeConfig;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the files say for one node: with its {@code cluster.<id>.} overrides, and its values in open placeholders. */
final class ExpectedValues {
    private final DeclaredConfig declared;
    private final Map<String, ConfigEntry> onNode = new HashMap<>();
    private final Map<String, List<FileValue>> values;
    private final PlaceholderExpansion placeholders;

    private final Map<String, String> textsOnNode = new HashMap<>();
    private final Map<String, List<String>> spellingsOnNode = new HashMap<>();
    private final Set<String> omissions = new LinkedHashSet<>();

    ExpectedValues(DeclaredConfig declared, NodeConfig node) {
        this.declared = declared;
        String clusterId = node.clusterId();
        Optional<BootEnvironment> application = node.applications().stream().findFirst();
        node.details().stream()
                .filter(detail -> detail.entry().scope().isEmpty())
                .forEach(detail -> {
                    String key = detail.entry().key();
                    onNode.put(key, detail.entry());
                    if (!detail.raw().isEmpty() && !detail.raw().contains(Secrets.MASK)) {
                        textsOnNode.put(key, detail.raw());
                    }
                    if (application.isPresent()) {
                        spellingsOnNode
                                .computeIfAbsent(RelaxedNames.uniform(key), first -> new ArrayList<>())
                                .add(key);
                    }
                });
        values = new HashMap<>(declared.values());
        declared.documents().forEach(document -> add(document, application));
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
        node.variables().forEach(entry -> fallback.put(entry.key(), entry.value()));
        fallback.putAll(declared.folders());
        placeholders = new PlaceholderExpansion(inForce, fallback, declared.rules() == Rules.JAVA);
    }

    Set<String> keys() {
        return values.keySet();
    }

    @Nullable
    ConfigEntry entry(String key) {
        ConfigEntry exact = onNode.get(key);
        return exact != null
                ? exact
                : spellingsOnNode.getOrDefault(RelaxedNames.uniform(key), List.of()).stream()
                        .filter(name -> RelaxedNames.same(key, name))
                        .findFirst()
                        .map(onNode::get)
                        .orElse(null);
    }

    /** A sentence for each document that was left out for this node. */
    Set<String> omissions() {
        return omissions;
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
        ConfigEntry entry = entry(key);
        if (entry == null) {
            return false;
        }
        // The same text, whatever the node's variables have made of it.
        return value.text().equals(textsOnNode.get(entry.key()))
                || (entry.fingerprint().isEmpty()
                        ? entry.value().equals(value.text())
                        : entry.fingerprint().equals(Secrets.fingerprint(entry.key(), value.text())));
    }

    private void add(ConfigDocument document, Optional<BootEnvironment> application) {
        if (!document.isActiveIn(application)) {
            omissions.add("The document for " + document.condition() + " was left out, since "
                    + (application.isPresent() ? "it is not active there." : "no active profiles are known there."));
            return;
        }
        if (application.isPresent() && !values.isEmpty()) {
            // A later document replaces a key in any spelling, and a list as a whole.
            Set<String> replaced = document.values().keySet().stream()
                    .map(ExpectedValues::keyOrList)
                    .collect(Collectors.toSet());
            values.keySet().removeIf(key -> replaced.contains(keyOrList(key)));
        }
        document.values().forEach((key, value) -> values.put(key, List.of(value)));
    }

    private static String keyOrList(String key) {
        return RelaxedNames.canonical(key).replaceFirst("\\[\\d+].*", "");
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
        ConfigEntry entry = entry(key);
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
