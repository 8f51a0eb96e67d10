package dev.catbell.occ.config;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Reaches the platform by reflection, so that the library compiles without its jars. */
final class SapConfig implements LiveConfig {
    private final Method hasCurrentTenant;
    private final Method currentTenantParameter;
    private final Method masterTenant;
    private final Method tenantConfig;
    private final Method configParameter;

    SapConfig(ClassLoader loader) {
        try {
            Class<?> registry = Class.forName("de.hybris.platform.core.Registry", false, loader);
            hasCurrentTenant = registry.getMethod("hasCurrentTenant");
            masterTenant = registry.getMethod("getMasterTenant");
            tenantConfig = masterTenant.getReturnType().getMethod("getConfig");
            configParameter = tenantConfig.getReturnType().getMethod("getParameter", String.class);
            currentTenantParameter = Class.forName("de.hybris.platform.util.Config", false, loader)
                    .getMethod("getParameter", String.class);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "SAP Commerce's config API is not on this webapp's class path. Use LiveConfig.of(environment).", e);
        }
    }

    @Override
    public @Nullable String get(String key) {
        if (Boolean.TRUE.equals(ReflectionUtils.invokeMethod(hasCurrentTenant, null))) {
            return (String) ReflectionUtils.invokeMethod(currentTenantParameter, null, key);
        }
        Object config = ReflectionUtils.invokeMethod(tenantConfig, ReflectionUtils.invokeMethod(masterTenant, null));
        return (String) ReflectionUtils.invokeMethod(configParameter, config, key);
    }
}
