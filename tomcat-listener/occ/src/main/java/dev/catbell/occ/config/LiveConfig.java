package dev.catbell.occ.config;

import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;

/** Where the library's beans read properties. They ask at each use, so a changed value applies at once. */
@FunctionalInterface
public interface LiveConfig {
    /** The property's value now, or null. */
    @Nullable
    String get(String key);

    /** Reads Spring's environment. */
    static LiveConfig of(ConfigurableEnvironment environment) {
        return new EnvironmentConfig(environment);
    }

    /**
     * Reads SAP Commerce's config: that of the thread's tenant, or else the master tenant's.
     *
     * @throws IllegalStateException if the platform's classes are not there
     */
    static LiveConfig ofSapCommerce() {
        return new SapConfig(LiveConfig.class.getClassLoader());
    }
}
