package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.host.Scopes;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Config values. */
public final class ConfigKind implements ChangeKind {
    private final ConfigValues config;

    private final StartsUnderChanges starts;

    public ConfigKind(ConfigValues config, Scopes scopes) {
        starts = new StartsUnderChanges(scopes);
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
        starts.update(inForce);
        return config.setValues(
                inForce.stream().collect(Collectors.toMap(Change::key, change -> Optional.ofNullable(change.value()))));
    }

    @Override
    public View view() {
        return new ConfigView(config, starts);
    }
}
