package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.common.config.RelaxedNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What the config changes mean to one Spring context. It holds text alone, and is given the context at each call. */
final class ChangedContext {
    private static final int MOST_DEPENDENTS = 200;

    private final ValueHolders holders = new ValueHolders();
    private final ValueTimeline timeline = new ValueTimeline();
    private final Map<String, List<ValueHolders.Holder>> holdersByKey = new HashMap<>();
    private final Set<String> unsettled = new HashSet<>();

    /** By uniform name: the spellings in the sources and their placeholders. */
    private final Map<String, Set<String>> spellings = new HashMap<>();

    /** By a placeholder's name: the keys whose values have it. */
    private final Map<String, Set<String>> users = new HashMap<>();

    private List<Change> laid = List.of();
    private Map<String, Optional<String>> layer = Map.of();
    private Map<String, String> rejections = Map.of();
    private int generation;
    private boolean boot;

    /** Reads the beans and the sources as they are now. */
    ChangedContext read(SpringEnvironmentStore store) {
        boot = store.isBoot();
        holders.scan(store.spring(), generation);
        holdersByKey.clear();
        spellings.clear();
        users.clear();
        store.keys().forEach(this::addSpelling);
        store.textsWithPlaceholders()
                .forEach((key, text) -> RelaxedNames.placeholdersIn(text).forEach(name -> {
                    addSpelling(name);
                    users.computeIfAbsent(name, first -> new TreeSet<>()).add(key);
                }));
        return this;
    }

    /**
     * What to write into the Environment. Call it before any store is written, and {@link #settle} afterwards.
     *
     * @param atStart the digest of what the context started with for a change's key
     */
    Map<String, Optional<String>> layer(
            SpringEnvironmentStore store, List<Change> changes, ToLongFunction<Change> atStart) {
        if (holders.scan(store.spring(), generation) || !changes.equals(laid)) {
            read(store);
            changes.forEach(change -> timeline.begin(change.key(), () -> atStart.applyAsLong(change)));
            Stream.concat(laid.stream(), changes.stream()).forEach(change -> unsettled.add(change.key()));
            ChangeLayer next = new ChangeLayer(boot, store::listAsWritten, changes, this::spellingsOf);
            layer = next.values();
            rejections = new HashMap<>();
            changes.forEach(change -> next.rejection(change.key()).ifPresent(why -> rejections.put(change.key(), why)));
            laid = changes;
        }
        return layer;
    }

    /** Notes the values that beans get from now on. */
    void settle(SpringEnvironmentStore store) {
        if (!unsettled.isEmpty()) {
            generation++;
            unsettled.forEach(
                    key -> timeline.advance(key, digestNow(store, key), generation, holders.newestGeneration()));
            unsettled.clear();
            read(store);
        }
    }

    static long digestNow(SpringEnvironmentStore store, String key) {
        return ValueTimeline.digest(store.find(key).map(ConfigStore.Found::value));
    }

    /** The digest of the value that a key had in a generation of beans. */
    long digestAt(String key, int generationOfBean) {
        return timeline.at(key, generationOfBean);
    }

    /** Why a change was not written here. */
    Optional<String> rejection(String key) {
        return Optional.ofNullable(rejections.get(key));
    }

    /** Why a further change would not be. */
    Optional<String> wouldReject(SpringEnvironmentStore store, Change change) {
        if (ChangeLayer.listOf(change.key()).isEmpty()) {
            return Optional.empty();
        }
        List<Change> all = Stream.concat(laid.stream(), Stream.of(change)).toList();
        return new ChangeLayer(boot, store::listAsWritten, all, this::spellingsOf).rejection(change.key());
    }

    /** The names under which a key's value is written. A variable is not among them, unless the key is one. */
    Set<String> spellingsOf(String key) {
        Set<String> names = new LinkedHashSet<>(List.of(key));
        if (boot) {
            Stream.concat(spellings.getOrDefault(RelaxedNames.uniform(key), Set.of()).stream(), holders.namesLike(key))
                    .filter(name -> !RelaxedNames.isVariable(name) && RelaxedNames.same(key, name))
                    .forEach(names::add);
            if (names.size() == 1) {
                names.add(RelaxedNames.dotted(key));
            }
        }
        return names;
    }

    /** Whether a placeholder asks for exactly this name. */
    boolean isAskedFor(String name) {
        return users.containsKey(name) || holders.namesLike(name).anyMatch(name::equals);
    }

    /** A key, and the keys whose values are built from it. */
    List<String> affectedBy(String key) {
        List<String> keys = new ArrayList<>(List.of(key));
        for (int at = 0; at < keys.size() && keys.size() < MOST_DEPENDENTS; at++) {
            for (String name : spellingsOf(keys.get(at))) {
                users.getOrDefault(name, Set.of()).stream()
                        .filter(user -> !keys.contains(user))
                        .forEach(keys::add);
            }
        }
        return keys;
    }

    /** Who read a key as it was made. An item of a list is also read with the whole list. */
    List<ValueHolders.Holder> holdersOf(SpringEnvironmentStore store, String key) {
        return holdersByKey.computeIfAbsent(key, first -> {
            List<ValueHolders.Holder> found = new ArrayList<>(holders.of(store, key, spellingsOf(key)::contains));
            ChangeLayer.listOf(key)
                    .filter(layer::containsKey)
                    .ifPresent(list -> found.addAll(holders.of(store, list, spellingsOf(list)::contains)));
            return found.stream().distinct().toList();
        });
    }

    ValueHolders holders() {
        return holders;
    }

    private void addSpelling(String name) {
        spellings
                .computeIfAbsent(RelaxedNames.uniform(name), first -> new TreeSet<>())
                .add(name);
    }
}
