package dev.catbell.listener.config;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.logging.ConfiguredLevels;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Config values. */
public final class ConfigKind implements ChangeKind {
    private static final EnforcementProblem SHADOWED = new EnforcementProblem(
            ActiveChange.Standing.SHADOWED,
            "A newer change sets the same key in another spelling, or its whole list.",
            true);

    private final ConfigValues config;

    private final ConfigSecrets secrets;
    private final StartsUnderChanges starts;
    private final SpringChanges spring;
    private final BooleanSupplier started;
    private final ServerLog log;
    private final Map<String, List<String>> unchecked = new HashMap<>();
    private Set<String> learnt = Set.of();
    private boolean bootSeen;

    /** {@code started} tells whether the server's start has ended. */
    public ConfigKind(
            ConfigValues config,
            ConfigSecrets secrets,
            Scopes scopes,
            ConfigHost host,
            ConfiguredLevels levels,
            BooleanSupplier started,
            ServerLog log) {
        this.started = started;
        this.log = log;
        this.secrets = secrets;
        starts = new StartsUnderChanges(scopes);
        this.config = config;
        spring = new SpringChanges(config, host, levels, starts, log);
    }

    @Override
    public String name() {
        return ChangeKinds.CONFIG;
    }

    @Override
    public String key(String given) {
        return spring.spelling(given.strip());
    }

    @Override
    public @Nullable String value(@Nullable String given) {
        return given;
    }

    @Override
    public String masked(String key, String value) {
        return config.masked(key, value);
    }

    @Override
    public Map<String, EnforcementProblem> enforce(Collection<Change> inForce) {
        for (Change change : inForce) {
            if (change.value() != null && !learnt.contains(change.id())) {
                secrets.learnChange(change.key(), change.value());
            }
        }
        learnt = inForce.stream().map(Change::id).collect(Collectors.toSet());
        starts.update(inForce);
        boolean boot = config.snapshot().springStores().stream().anyMatch(SpringEnvironmentStore::isBoot);
        bootSeen |= boot;
        List<Change> changes = boot ? ChangeLayer.newestOfEachKey(inForce) : List.copyOf(inForce);
        Map<String, EnforcementProblem> problems = config.setValues(
                changes.stream().map(Change::key).collect(Collectors.toSet()), store -> layer(store, changes));
        Map<String, EnforcementProblem> standings = new HashMap<>();
        inForce.forEach(change -> standings.put(change.key(), SHADOWED));
        changes.forEach(change -> standings.remove(change.key()));
        standings.putAll(spring.judge(changes));
        standings.putAll(problems);
        return standings;
    }

    @Override
    public View view() {
        return new ConfigView(config, spring, unchecked);
    }

    private Map<String, Optional<String>> layer(ConfigStore store, List<Change> changes) {
        Map<String, Optional<String>> asGiven = new HashMap<>();
        changes.stream()
                .filter(change -> !(store instanceof SystemPropertiesStore) || suitsSystemProperties(change.key()))
                .forEach(change -> asGiven.put(change.key(), Optional.ofNullable(change.value())));
        if (store instanceof SpringEnvironmentStore environment) {
            log.guard("read the beans of " + store.scope(), () -> {
                Map<String, Optional<String>> layer = spring.layer(environment, changes);
                asGiven.values().removeIf(Optional::isPresent);
                asGiven.putAll(layer);
            });
        }
        return asGiven;
    }

    /** A Spring Boot application that found one item of a list there would take it for the whole list, or fail. */
    private boolean suitsSystemProperties(String key) {
        return ChangeLayer.listOf(key).isEmpty()
                || (!bootSeen && started.getAsBoolean())
                || config.originalSystemProperty(key).isPresent();
    }
}
