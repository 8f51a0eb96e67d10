package dev.catbell.listener.endpoints;

import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.listener.config.ConfigSnapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The operations and the lists that govern them, at one moment. It keeps what it has worked out. */
final class RestrictionSnapshot {
    private final List<WebappApi> apis;
    private final ConfigSnapshot config;
    private final Map<String, String> fallbackPrefixes = new HashMap<>();
    private final Map<List<String>, Set<String>> lists = new HashMap<>();
    private final Map<String, List<String>> places = new HashMap<>();
    private final Map<String, Set<String>> idsByPrefix = new TreeMap<>();
    private final Map<String, Set<String>> webappsByPrefix = new HashMap<>();

    RestrictionSnapshot(List<WebappApi> apis, ConfigSnapshot config) {
        this.apis = apis;
        this.config = config;
        for (ApiOperation operation : operations()) {
            String prefix = prefixOf(operation);
            idsByPrefix.computeIfAbsent(prefix, first -> new HashSet<>()).add(operation.id());
            webappsByPrefix
                    .computeIfAbsent(prefix, first -> new TreeSet<>())
                    .add(operation.route().webapp());
        }
    }

    List<ApiOperation> operations() {
        return apis.stream().flatMap(api -> api.operations().stream()).toList();
    }

    String prefixOf(ApiOperation operation) {
        String own = operation.interceptorPrefix();
        return own != null
                ? own
                : fallbackPrefixes.computeIfAbsent(operation.route().webapp(), this::fallbackPrefix);
    }

    /** The prefixes that operations use, that are enforced, or that have a list. */
    SortedSet<String> prefixes() {
        SortedSet<String> prefixes = new TreeSet<>(idsByPrefix.keySet());
        apis.forEach(api -> prefixes.addAll(api.enforcedPrefixes()));
        prefixes.addAll(prefixesAmong(config.keys()));
        return prefixes;
    }

    Set<String> ids(String prefix) {
        return idsByPrefix.getOrDefault(prefix, Set.of());
    }

    /** The webapps with operations under a prefix. */
    Set<String> webapps(String prefix) {
        return webappsByPrefix.getOrDefault(prefix, Set.of());
    }

    boolean isEnforced(String prefix) {
        return apis.stream().anyMatch(api -> api.enforcedPrefixes().contains(prefix));
    }

    /** The list of disabled operations, as the first webapp that uses it reads it. */
    String list(String prefix) {
        String key = RestrictionList.disabledKey(prefix);
        return webapps(prefix).stream()
                .findFirst()
                .map(webapp -> config.valueIn(webapp, key))
                .orElseGet(() -> config.value(key))
                .orElse("");
    }

    boolean isListed(String prefix, String id) {
        return lists.computeIfAbsent(List.of(prefix), first -> Set.copyOf(RestrictionList.items(list(prefix))))
                .contains(id);
    }

    /** Whether an operation is on the list with this key, as its own webapp reads it. */
    boolean isListed(ApiOperation operation, String key) {
        String webapp = operation.route().webapp();
        return lists.computeIfAbsent(
                        List.of(webapp, key),
                        first -> Set.copyOf(RestrictionList.items(
                                config.valueIn(webapp, key).orElse(null))))
                .contains(operation.id());
    }

    /** The config stores that have a prefix's list. */
    List<String> places(String prefix) {
        return places.computeIfAbsent(prefix, first -> config.placesOf(RestrictionList.disabledKey(prefix)));
    }

    private String fallbackPrefix(String webapp) {
        List<String> configured = prefixesAmong(config.keysIn(webapp));
        return configured.isEmpty() || configured.contains(RestrictionList.DEFAULT_PREFIX)
                ? RestrictionList.DEFAULT_PREFIX
                : configured.get(0);
    }

    private static List<String> prefixesAmong(Set<String> keys) {
        return keys.stream()
                .flatMap(key -> RestrictionList.prefixOf(key).stream())
                .toList();
    }
}
