package dev.catbell.listener.config;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.common.CatbellException;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.config.ValueUse;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.logging.ConfiguredLevels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;

/** Takes the config changes to the Spring contexts and their running parts, and finds out who uses the values. */
final class SpringChanges {
    private final ConfigValues config;
    private final ConfigHost host;
    private final LiveCounterparts counterparts;
    private final StartsUnderChanges starts;
    private final ServerLog log;
    private final Map<Object, ChangedContext> contexts = new WeakHashMap<>();

    SpringChanges(
            ConfigValues config, ConfigHost host, ConfiguredLevels levels, StartsUnderChanges starts, ServerLog log) {
        this.config = config;
        this.host = host;
        this.starts = starts;
        this.log = log;
        counterparts = new LiveCounterparts(host, levels, log);
    }

    /** What a context's Environment is to show for these changes, which come oldest first. */
    Map<String, Optional<String>> layer(SpringEnvironmentStore store, List<Change> changes) {
        return store.spring().scope().within(() -> of(store).layer(store, changes, change -> atStart(store, change)));
    }

    /** Follows the writing of the layers: sets the counterparts, and gives each change's verdict by its key. */
    Map<String, EnforcementProblem> judge(List<Change> changes) {
        ConfigSnapshot snapshot = config.snapshot();
        Map<Change, UseEvidence> evidence = new LinkedHashMap<>();
        changes.forEach(change -> evidence.put(change, new UseEvidence(change, host)));
        List<ChangedKey> keys = new ArrayList<>();
        for (SpringEnvironmentStore store : snapshot.springStores()) {
            log.guard("follow the config of " + store.scope(), () -> of(store).settle(store));
            evidence.forEach((change, found) -> gather(store, found, () -> {
                Optional<String> obstacle =
                        of(store).rejection(change.key()).or(() -> otherSource(snapshot, store, change));
                obstacle.ifPresentOrElse(found::obstacle, () -> keys.addAll(keysOf(change, store)));
            }));
        }
        Map<ChangedKey, LiveCounterparts.Result> live = counterparts.enforce(keys);
        for (ChangedKey key : keys) {
            UseEvidence found = requireNonNull(evidence.get(key.change()));
            gather(
                    key.store(),
                    found,
                    () -> found.add(
                            key,
                            Optional.ofNullable(live.get(key)),
                            counterparts.whyIgnored(key),
                            starts.startedUnder(key.change(), key.store().scope())));
        }
        boolean spring = !snapshot.springStores().isEmpty();
        Map<String, EnforcementProblem> verdicts = new HashMap<>();
        evidence.forEach((change, found) -> {
            EnforcementProblem verdict = found.verdict(spring);
            if (ValueUse.isToldOf(change.key()) || verdict.standing() != ActiveChange.Standing.IN_FORCE) {
                verdicts.put(change.key(), verdict);
            }
        });
        return verdicts;
    }

    /** Brings what is known of the contexts up to date, for the questions below. */
    void read(ConfigSnapshot snapshot) {
        snapshot.springStores()
                .forEach(store -> log.guard(
                        "read the beans of " + store.scope(),
                        () -> store.spring().scope().run(() -> of(store).read(store))));
    }

    /** The spelling that a Spring Boot application's config has for a key, unless the given one is in use itself. */
    String spelling(String given) {
        ConfigSnapshot snapshot = config.snapshot();
        List<SpringEnvironmentStore> stores = snapshot.springStores();
        if (stores.stream().noneMatch(SpringEnvironmentStore::isBoot)) {
            return given;
        }
        Set<String> listed = snapshot.keys();
        if (listed.contains(given)) {
            return given;
        }
        String uniform = RelaxedNames.uniform(given);
        Optional<String> other = listed.stream()
                .filter(name -> RelaxedNames.uniform(name).equals(uniform) && RelaxedNames.same(given, name))
                // JAVA_HOME is not meant to move the JVM.
                .filter(name -> !RelaxedNames.isVariable(name)
                        && !(RelaxedNames.isVariable(given) && System.getProperty(name) != null))
                .filter(name -> stores.stream()
                        .anyMatch(store -> store.isBoot() && store.match(name).isPresent()))
                .findFirst();
        if (other.isEmpty()) {
            return given;
        }
        read(snapshot);
        return stores.stream().anyMatch(store -> of(store).isAskedFor(given)) ? given : other.get();
    }

    /**
     * Refuses a change that would keep an application from starting, or that a running part would not take.
     *
     * @return a sentence for each check that could not be made
     */
    List<String> check(ConfigSnapshot snapshot, Change change) {
        List<String> unchecked = new ArrayList<>();
        if (change.value() == null && !change.durable()) {
            return unchecked;
        }
        for (SpringEnvironmentStore store : snapshot.springStores()) {
            of(store).wouldReject(store, change).ifPresent(why -> {
                throw new CatbellException(why);
            });
            for (ChangedKey key : keysOf(change, store)) {
                try {
                    store.spring().scope().run(() -> new ValueCheck(key).run(counterparts));
                } catch (CatbellException e) {
                    String what = key.name().equals(change.key())
                            ? key.name()
                            : key.name() + ", which is built from " + change.key();
                    throw new CatbellException(
                            "The value does not fit " + what + (host.embedded() ? "" : " in " + store.scope())
                                    + ", so it was not set: " + e.getMessage(),
                            e);
                } catch (RuntimeException | LinkageError e) {
                    // Its message may repeat the value.
                    unchecked.add("Cannot tell whether " + store.scope()
                            + " would start with this value: the check failed with "
                            + e.getClass().getName() + ".");
                }
            }
        }
        return unchecked;
    }

    /** What the counterparts of a change have to add. */
    List<String> notes(ConfigSnapshot snapshot, Change change) {
        return snapshot.springStores().stream()
                .flatMap(store -> keysOf(change, store).stream())
                .flatMap(key -> counterparts.notes(key).stream())
                .toList();
    }

    /** A sentence for each application that may still have the value of a change that has ended. */
    List<String> notesOnEnd(ConfigSnapshot snapshot, Change change) {
        Set<String> started = new LinkedHashSet<>(starts.webappsOf(change));
        Map<String, Set<String>> keeping = new TreeMap<>();
        Set<String> explained = new HashSet<>();
        for (SpringEnvironmentStore store : snapshot.springStores()) {
            long now = ChangedContext.digestNow(store, change.key());
            long ended =
                    ValueTimeline.digest(Optional.ofNullable(change.value()).map(store::resolve));
            for (ChangedKey key : keysOf(change, store)) {
                boolean live = counterparts.exists(key);
                if (live || (change.value() != null && !key.holders().isEmpty() && ended == now)) {
                    explained.add(store.scope());
                }
                key.holders().stream()
                        .filter(holder -> !live || holder.way() == ValueHolders.Way.PLACEHOLDER)
                        .filter(holder -> ended != now && key.digestHeldBy(holder) == ended)
                        .forEach(holder -> keeping.computeIfAbsent(store.scope(), first -> new TreeSet<>())
                                .add(holder.label()));
            }
        }
        started.removeAll(explained);
        started.addAll(keeping.keySet());
        return started.stream()
                .map(webapp -> (host.embedded() ? "The application" : webapp)
                        + (starts.webappsOf(change).contains(webapp) ? " started" : " made beans")
                        + " under this change of " + change.key()
                        + (keeping.containsKey(webapp)
                                ? ", and its value stays in " + String.join(", ", keeping.get(webapp))
                                : " and may still hold its value")
                        + (host.embedded() ? ". Restart it." : ". Restart that webapp."))
                .toList();
    }

    private ChangedContext of(SpringEnvironmentStore store) {
        return contexts.computeIfAbsent(store.spring().context(), first -> new ChangedContext());
    }

    private List<ChangedKey> keysOf(Change change, SpringEnvironmentStore store) {
        return ChangedKey.of(change, store, of(store), config::originalSystemProperty);
    }

    /** A context is first seen when it has started, and by then the system properties may have been changed. */
    private long atStart(SpringEnvironmentStore store, Change change) {
        if (!store.isOf(host.bootContext()) && config.overridesSystemProperty(change.key())) {
            if (starts.wasMadeDuringStart(change, store.scope())
                    || (!host.early() && starts.startedUnder(change, store.scope()))) {
                return ValueTimeline.UNKNOWN;
            }
            if (!starts.startedUnder(change, store.scope())) {
                return ValueTimeline.digest(store.withoutChanges(change.key(), config::originalSystemProperty));
            }
        }
        return ChangedContext.digestNow(store, change.key());
    }

    private Optional<String> otherSource(ConfigSnapshot snapshot, SpringEnvironmentStore store, Change change) {
        return store.find(change.key())
                .filter(found -> !found.raw().equals(change.value()))
                .filter(found -> !Set.of(SystemPropertiesStore.PLACE, SpringEnvironmentStore.CHANGE)
                        .contains(found.source()))
                .map(found ->
                        store.scope() + " still reads '" + new MaskedConfig(config, snapshot).shown(change.key(), found)
                                + "' from " + found.source()
                                + (change.value() == null
                                        ? ", which cannot be unset. Set a value instead."
                                        : ", which takes precedence over every change."));
    }

    private static void gather(SpringEnvironmentStore store, UseEvidence evidence, Runnable work) {
        try {
            store.spring().scope().run(work);
        } catch (RuntimeException | LinkageError e) {
            evidence.doubt("the beans of " + store.scope() + " could not be read ("
                    + e.getClass().getName() + ").");
        }
    }
}
