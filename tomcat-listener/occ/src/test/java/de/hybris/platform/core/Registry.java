package de.hybris.platform.core;

import java.util.function.Supplier;

/** A stand-in with the platform's method names. Each tenant's values tell which tenant was asked. */
public final class Registry {
    private static final ThreadLocal<Boolean> HAS_TENANT = ThreadLocal.withInitial(() -> false);

    public interface ConfigIntf {
        String getParameter(String key);
    }

    public interface MasterTenant {
        ConfigIntf getConfig();
    }

    private Registry() {}

    public static boolean hasCurrentTenant() {
        return HAS_TENANT.get();
    }

    public static MasterTenant getMasterTenant() {
        return () -> key -> "master:" + key;
    }

    /** Only the stand-in has this. */
    public static String withTenant(Supplier<String> work) {
        HAS_TENANT.set(true);
        try {
            return work.get();
        } finally {
            HAS_TENANT.remove();
        }
    }
}
