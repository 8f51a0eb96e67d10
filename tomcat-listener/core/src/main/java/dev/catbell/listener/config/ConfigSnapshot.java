package dev.catbell.listener.config;

import dev.catbell.listener.changes.ValueStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the config stores that existed at one moment. Values are not masked. */
public final class ConfigSnapshot {
    private final List<ConfigStore> stores;
    private final boolean platform;

    ConfigSnapshot(List<ConfigStore> stores, boolean platform) {
        this.stores = stores;
        this.platform = platform;
    }

    /** What the platform sees, or else the first webapp that knows the key, or else the system property. */
    public Optional<String> value(String key) {
        return byScope(key).values().stream().findFirst().map(ConfigStore.Found::value);
    }

    /** What one webapp gets, with placeholders filled in. */
    public Optional<String> valueIn(String webapp, String key) {
        return storesOf(webapp)
                .flatMap(store -> store.find(key).map(found -> store.resolve(found.value())).stream())
                .findFirst();
    }

    public SortedSet<String> keys() {
        return keysOf(stores.stream());
    }

    /** The keys that one webapp sees. */
    public SortedSet<String> keysIn(String webapp) {
        return keysOf(storesOf(webapp));
    }

    /** The stores that have a key. */
    public List<String> placesOf(String key) {
        return stores.stream()
                .filter(store -> store.find(key).isPresent())
                .map(ValueStore::place)
                .distinct()
                .toList();
    }

    List<String> places() {
        return stores.stream().map(ValueStore::place).distinct().toList();
    }

    /** What each webapp that knows a key sees, and last, under the empty scope, what all of them share. */
    Map<String, ConfigStore.Found> byScope(String key) {
        Map<String, ConfigStore.Found> found = new LinkedHashMap<>();
        Stream.concat(stores.stream().filter(store -> !store.scope().isEmpty()), shared())
                .forEach(store -> store.find(key).ifPresent(value -> found.putIfAbsent(store.scope(), value)));
        return found;
    }

    private Stream<ConfigStore> storesOf(String webapp) {
        List<ConfigStore> own =
                stores.stream().filter(store -> store.scope().equals(webapp)).toList();
        return platform || own.isEmpty() ? shared() : own.stream();
    }

    private Stream<ConfigStore> shared() {
        return stores.stream().filter(store -> store.scope().isEmpty());
    }

    private static SortedSet<String> keysOf(Stream<ConfigStore> some) {
        return some.flatMap(store -> store.keys().stream()).collect(Collectors.toCollection(TreeSet::new));
    }
}
