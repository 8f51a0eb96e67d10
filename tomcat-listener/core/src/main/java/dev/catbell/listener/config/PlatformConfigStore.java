package dev.catbell.listener.config;

import dev.catbell.listener.sap.SapTenant;
import java.util.Optional;
import java.util.Set;

/** The live config of SAP Commerce's master tenant. */
record PlatformConfigStore(SapTenant tenant) implements ConfigStore {
    @Override
    public String place() {
        return "platform config";
    }

    @Override
    public String scope() {
        return "";
    }

    @Override
    public Set<String> keys() {
        return tenant.values().keySet();
    }

    @Override
    public Optional<Found> find(String key) {
        return Optional.ofNullable(tenant.get(key)).map(value -> new Found(value, place()));
    }

    @Override
    public Slot slot(String key) {
        return new Slot(() -> tenant.get(key), value -> tenant.set(key, value));
    }
}
