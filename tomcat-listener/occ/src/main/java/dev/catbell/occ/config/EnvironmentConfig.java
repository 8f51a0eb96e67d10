package dev.catbell.occ.config;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;

record EnvironmentConfig(ConfigurableEnvironment environment) implements LiveConfig {
    @Override
    public @Nullable String get(String key) {
        try {
            return environment.getProperty(key);
        } catch (IllegalArgumentException unresolvedPlaceholder) {
            // A stray ${...} in one value must not fail every request that reads it.
            return environment.getPropertySources().stream()
                    .map(source -> source.getProperty(key))
                    .filter(Objects::nonNull)
                    .map(Object::toString)
                    .findFirst()
                    .orElse(null);
        }
    }
}
