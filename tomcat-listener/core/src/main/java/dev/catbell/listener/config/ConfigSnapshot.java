package dev.catbell.listener.config;

import dev.catbell.api.BlindSpot;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.listener.changes.ValueStore;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Reads the config stores that existed at one moment. Values are not masked. A store that throws for a key counts as
 * not having it, and leaves a blind spot.
 */
public final class ConfigSnapshot {
    private final Survey<ConfigStore> survey;
    private final List<ConfigStore> stores;
    private final boolean platform;
    private final Map<List<ConfigStore>, SortedSet<String>> keysByStores = new HashMap<>();

    ConfigSnapshot(Survey<ConfigStore> survey, boolean platform) {
        this.survey = survey;
        this.platform = platform;
        stores = survey.items();
    }

    /** What the platform sees, or else the first webapp that knows the key, or else the system property. */
    public Optional<String> value(String key) {
        return first(key).map(ConfigStore.Found::value);
    }

    /** What one webapp gets. */
    public Optional<String> valueIn(String webapp, String key) {
        return storesOf(webapp)
                .flatMap(store -> find(store, key).stream())
                .map(ConfigStore.Found::value)
                .findFirst();
    }

    public SortedSet<String> keys() {
        return keysOf(stores.stream());
    }

    /** The values of those of the keys that are certainly secret, as any webapp sees them. */
    public KnownSecrets knownSecrets(Set<String> keys) {
        return new KnownSecrets()
                .learn(keys, key -> byScope(key).values().stream().map(ConfigStore.Found::value));
    }

    /** The keys that one webapp sees. */
    public SortedSet<String> keysIn(String webapp) {
        // On SAP Commerce, dozens of webapps share one store of thousands of keys.
        return keysByStores.computeIfAbsent(storesOf(webapp).toList(), some -> keysOf(some.stream()));
    }

    /** The stores that have a key. */
    public List<String> placesOf(String key) {
        return stores.stream()
                .filter(store -> find(store, key).isPresent())
                .map(ValueStore::place)
                .distinct()
                .toList();
    }

    List<SpringEnvironmentStore> springStores() {
        return stores.stream()
                .flatMap(store -> store instanceof SpringEnvironmentStore spring ? Stream.of(spring) : Stream.empty())
                .toList();
    }

    List<String> places() {
        return stores.stream().map(ValueStore::place).distinct().toList();
    }

    Optional<ConfigStore.Found> first(String key) {
        return byScope(key).values().stream().findFirst();
    }

    /** What each webapp that knows a key sees, and last, under the empty scope, what all of them share. */
    Map<String, ConfigStore.Found> byScope(String key) {
        Map<String, ConfigStore.Found> found = new LinkedHashMap<>();
        Stream.concat(stores.stream().filter(store -> !store.scope().isEmpty()), shared())
                .filter(store -> !found.containsKey(store.scope()))
                .forEach(store -> find(store, key).ifPresent(value -> found.put(store.scope(), value)));
        return found;
    }

    /** What could not be read so far. */
    List<BlindSpot> blindSpots() {
        return survey.blindSpots();
    }

    private Optional<ConfigStore.Found> find(ConfigStore store, String key) {
        List<ConfigStore.Found> found = new ArrayList<>(1);
        survey.attempt(
                scopeOf(store),
                "a value in the " + store.place(),
                () -> store.find(key).ifPresent(found::add));
        return found.stream().findFirst();
    }

    private SortedSet<String> keysOf(Stream<ConfigStore> some) {
        SortedSet<String> keys = new TreeSet<>();
        some.forEach(store ->
                survey.attempt(scopeOf(store), "the keys of the " + store.place(), () -> keys.addAll(store.keys())));
        return keys;
    }

    private String scopeOf(ConfigStore store) {
        return store.scope().isEmpty() ? platform ? Scopes.PLATFORM : Scopes.TOMCAT : store.scope();
    }

    private Stream<ConfigStore> storesOf(String webapp) {
        List<ConfigStore> own =
                stores.stream().filter(store -> store.scope().equals(webapp)).toList();
        return platform || own.isEmpty() ? shared() : own.stream();
    }

    private Stream<ConfigStore> shared() {
        return stores.stream().filter(store -> store.scope().isEmpty());
    }
}
