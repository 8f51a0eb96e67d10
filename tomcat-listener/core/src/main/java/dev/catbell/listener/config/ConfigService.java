package dev.catbell.listener.config;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.config.BootEnvironment;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.listener.changes.ChangesService;
import java.util.List;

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
        return getDetails().stream().map(ConfigDetail::entry).toList();
    }

    @Override
    public List<ConfigDetail> getDetails() {
        return new MaskedConfig(config, config.snapshot()).all();
    }

    @Override
    public List<ConfigDetail> lookUp(String key) {
        return new MaskedConfig(config, config.snapshot())
                .of(requireNonNullElse(key, "").strip());
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        ConfigSnapshot snapshot = config.snapshot();
        // A source shows that it is broken only when it is asked.
        snapshot.keys().forEach(snapshot::byScope);
        return snapshot.blindSpots();
    }

    @Override
    public List<BootEnvironment> getBootEnvironments() {
        return config.snapshot().springStores().stream()
                .filter(SpringEnvironmentStore::isBoot)
                .map(store -> new BootEnvironment(store.scope(), store.profiles(), store.cloudPlatform()))
                .distinct()
                .toList();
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
}
