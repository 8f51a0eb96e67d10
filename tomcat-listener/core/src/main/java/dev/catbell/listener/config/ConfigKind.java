package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.EnforcementProblem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Config values. */
public final class ConfigKind implements ChangeKind {
    private final ConfigValues config;

    public ConfigKind(ConfigValues config) {
        this.config = config;
    }

    @Override
    public String name() {
        return ChangeKinds.CONFIG;
    }

    @Override
    public String key(String given) {
        return given.strip();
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
        return config.setValues(
                inForce.stream().collect(Collectors.toMap(Change::key, change -> Optional.ofNullable(change.value()))));
    }

    @Override
    public View view() {
        ConfigSnapshot snapshot = config.snapshot();
        return new View() {
            @Override
            public @Nullable String value(String key) {
                return snapshot.value(key).orElse(null);
            }

            @Override
            public List<String> places(String key) {
                return snapshot.places();
            }

            @Override
            public List<String> notes(Change change) {
                return change.value() == null ? stillDefined(snapshot, change.key()) : List.of();
            }
        };
    }

    /** A property source can add a value in front of a webapp's own, but cannot hide one. */
    private List<String> stillDefined(ConfigSnapshot snapshot, String key) {
        List<String> notes = new ArrayList<>();
        snapshot.byScope(key).forEach((scope, found) -> {
            if (!scope.isEmpty()
                    && !Set.of(SystemPropertiesStore.PLACE, SpringEnvironmentStore.CHANGE)
                            .contains(found.source())) {
                notes.add(scope + " still reads '" + masked(key, found.value()) + "' from " + found.source()
                        + ", which cannot be unset. Set a value instead.");
            }
        });
        return notes;
    }
}
