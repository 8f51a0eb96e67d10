package de.hybris.platform.util;

import de.hybris.platform.core.Registry;

/** Stand-in: the current tenant's config. Every call needs a tenant on the thread. */
public final class Config {
    private Config() {}

    public static String getParameter(String key) {
        return Registry.getCurrentTenant().getConfig().getParameter(key);
    }
}
