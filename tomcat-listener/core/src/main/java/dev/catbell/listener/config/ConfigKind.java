package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.host.Scopes;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Config values. */
public final class ConfigKind implements ChangeKind {
    private final ConfigValues config;

    private final ConfigSecrets secrets;
    private final StartsUnderChanges starts;
    private Set<String> learnt = Set.of();

    public ConfigKind(ConfigValues config, ConfigSecrets secrets, Scopes scopes) {
        this.secrets = secrets;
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
        for (Change change : inForce) {
            if (change.value() != null && !learnt.contains(change.id())) {
                secrets.learnChange(change.key(), change.value());
            }
        }
        learnt = inForce.stream().map(Change::id).collect(Collectors.toSet());
        starts.update(inForce);
        return config.setValues(
                inForce.stream().collect(Collectors.toMap(Change::key, change -> Optional.ofNullable(change.value()))));
    }

    @Override
    public View view() {
        return new ConfigView(config, starts);
    }
}
