package dev.catbell.listener.config;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.changes.ChangesService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code catbell:type=Config}. */
public final class ConfigService implements ConfigMXBean {
    private final ConfigValues config;
    private final ChangesService changes;

    public ConfigService(ConfigValues config, ChangesService changes) {
        this.config = config;
        this.changes = changes;
    }

    @Override
    public List<ConfigEntry> getEntries() {
        ConfigSnapshot snapshot = config.snapshot();
        List<ConfigEntry> entries = new ArrayList<>();
        for (String key : snapshot.keys()) {
            String first = null;
            for (Map.Entry<String, ConfigStore.Found> seen :
                    snapshot.byScope(key).entrySet()) {
                ConfigStore.Found found = seen.getValue();
                if (first == null) {
                    first = found.value();
                    entries.add(entry(key, "", found));
                } else if (!seen.getKey().isEmpty() && !found.value().equals(first)) {
                    entries.add(entry(key, seen.getKey(), found));
                }
            }
        }
        return entries;
    }

    @Override
    public ChangeResult setValue(String key, String value) {
        return setValueFor(key, value, "");
    }

    @Override
    public ChangeResult setValueFor(String key, String value, String lifetime) {
        return changes.applyHere(ChangeKinds.CONFIG, key, requireNonNullElse(value, ""), lifetime);
    }

    @Override
    public ChangeResult unset(String key) {
        return changes.applyHere(ChangeKinds.CONFIG, key, null, "");
    }

    private ConfigEntry entry(String key, String scope, ConfigStore.Found found) {
        String shown = config.masked(key, found.value());
        return new ConfigEntry(
                key,
                shown,
                scope,
                found.source(),
                shown.equals(found.value()) ? "" : Secrets.fingerprint(key, found.value()));
    }
}
