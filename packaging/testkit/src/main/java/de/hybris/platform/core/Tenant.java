package de.hybris.platform.core;

import de.hybris.platform.util.config.ConfigIntf;

/** Stand-in. */
public interface Tenant {
    ConfigIntf getConfig();
}
