package de.hybris.platform.util;

import de.hybris.platform.core.Registry;

/** A stand-in that, like the platform's class, refuses a thread without a tenant. */
public final class Config {
    private Config() {}

    public static String getParameter(String key) {
        if (!Registry.hasCurrentTenant()) {
            throw new IllegalStateException("No tenant is active.");
        }
        return "current:" + key;
    }
}
