package dev.catbell.listener.endpoints;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.listener.config.ConfigSnapshot;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The operations, and the lists and changes that govern them, at one moment. It keeps what it has worked out. */
final class RestrictionSnapshot {
    private final List<WebappApi.Contents> apis;
    private final ConfigSnapshot config;
    private final ChangedRestrictions changed;
    private final Map<String, String> defaultPrefixes = new HashMap<>();
    private final Map<List<String>, Set<String>> lists = new HashMap<>();
    private final Map<String, List<String>> places = new HashMap<>();
    private final Map<String, Map<String, List<ApiOperation>>> byPrefixAndId = new TreeMap<>();
    private final Map<String, Set<String>> webappsByPrefix = new HashMap<>();

    RestrictionSnapshot(List<WebappApi.Contents> apis, ConfigSnapshot config, ChangedRestrictions changed) {
        this.apis = apis;
        this.config = config;
        this.changed = changed;
        apis.forEach(api -> defaultPrefixes.put(api.webapp().name(), defaultPrefix(api)));
        for (ApiOperation operation : operations()) {
            String prefix = prefixOf(operation);
            byPrefixAndId
                    .computeIfAbsent(prefix, first -> new HashMap<>())
                    .computeIfAbsent(operation.id(), first -> new ArrayList<>())
                    .add(operation);
            webappsByPrefix.computeIfAbsent(prefix, first -> new TreeSet<>()).add(operation.webapp());
        }
    }

    List<WebappApi.Contents> apis() {
        return apis;
    }

    /** Each operation once, although two versions of a webapp may run side by side. */
    List<ApiOperation> operations() {
        return apis.stream()
                .flatMap(api -> api.operations().stream())
                .distinct()
                .toList();
    }

    /** The operations that a change's key names. */
    List<ApiOperation> operations(EndpointKey key) {
        return key.isRoute()
                ? operations().stream().filter(key::names).toList()
                : byPrefixAndId.getOrDefault(key.prefix(), Map.of()).getOrDefault(key.id(), List.of());
    }

    List<BlindSpot> blindSpots() {
        return apis.stream()
                .flatMap(api -> api.blindSpots().stream())
                .distinct()
                .toList();
    }

    String prefixOf(ApiOperation operation) {
        return requireNonNullElse(operation.interceptorPrefix(), defaultPrefixes.get(operation.webapp()));
    }

    /** By webapp, the prefix of the operations that no interceptor guards. */
    Map<String, String> defaultPrefixes() {
        return Map.copyOf(defaultPrefixes);
    }

    /** The prefixes that operations use, that are enforced, or that have a list. */
    SortedSet<String> prefixes() {
        SortedSet<String> prefixes = new TreeSet<>(byPrefixAndId.keySet());
        apis.forEach(api -> prefixes.addAll(api.enforcedPrefixes()));
        prefixes.addAll(prefixesAmong(config.keys()));
        return prefixes;
    }

    Set<String> ids(String prefix) {
        return byPrefixAndId.getOrDefault(prefix, Map.of()).keySet();
    }

    /** The webapps with operations under a prefix. */
    Set<String> webapps(String prefix) {
        return webappsByPrefix.getOrDefault(prefix, Set.of());
    }

    /** Whether an interceptor reads a prefix's list, or else changes make the listener refuse all that is on it. */
    boolean isEnforced(String prefix) {
        List<String> listed = RestrictionList.items(list(prefix));
        return apis.stream().anyMatch(api -> api.enforcedPrefixes().contains(prefix))
                || (!listed.isEmpty() && listed.stream().allMatch(id -> isRefused(new EndpointKey(prefix, id))));
    }

    /** Whether the key names operations, and all of them answer 404. */
    boolean isRefused(EndpointKey key) {
        List<ApiOperation> named = operations(key);
        return !named.isEmpty()
                && named.stream()
                        .allMatch(operation -> isRefused(operation, key.isRoute() ? key.method() : operation.method()));
    }

    /** Whether calls with this HTTP method answer 404, through the application's interceptor or the listener. */
    boolean isRefused(ApiOperation operation, String method) {
        return isRefusedByInterceptor(operation) || changed.refuses(operation, method);
    }

    boolean isRefusedByInterceptor(ApiOperation operation) {
        String prefix = operation.interceptorPrefix();
        return prefix != null && isListed(operation, RestrictionList.disabledKey(prefix));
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
        String webapp = operation.webapp();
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

    private String defaultPrefix(WebappApi.Contents api) {
        if (!api.enforcedPrefixes().isEmpty()) {
            return api.enforcedPrefixes().iterator().next();
        }
        List<String> configured = prefixesAmong(config.keysIn(api.webapp().name()));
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
