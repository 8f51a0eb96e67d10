package dev.catbell.listener.http;

import java.util.Map;
import java.util.Set;
import org.jolokia.server.core.config.ConfigKey;
import org.jolokia.server.core.config.Configuration;
import org.jolokia.server.core.service.api.SecurityDetails;
import org.jspecify.annotations.Nullable;

/** Jolokia's settings. Its own class for them would obey {@code jolokia.*} properties, and look up host names. */
final class FixedConfiguration implements Configuration {
    private static final Map<ConfigKey, String> VALUES = Map.of(
            ConfigKey.AGENT_ID, "catbell",
            ConfigKey.DISABLE_DETECTORS, "true",
            ConfigKey.ALLOW_ERROR_DETAILS, "false");

    @Override
    public @Nullable String getConfig(ConfigKey key) {
        return VALUES.getOrDefault(key, key.getDefaultValue());
    }

    @Override
    public Set<ConfigKey> getConfigKeys() {
        return VALUES.keySet();
    }

    @Override
    public boolean containsKey(ConfigKey key) {
        return VALUES.containsKey(key);
    }

    @Override
    public Map<String, String> getNetworkConfig() {
        return Map.of();
    }

    @Override
    public SecurityDetails getSecurityDetails() {
        SecurityDetails details = new SecurityDetails();
        details.registerAuthenticationMethod(SecurityDetails.AuthMethod.BASIC, "Catbell");
        return details;
    }
}
