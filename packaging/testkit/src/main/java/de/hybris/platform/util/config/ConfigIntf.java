package de.hybris.platform.util.config;

import java.util.Map;

/** Stand-in: a tenant's live config. */
public interface ConfigIntf {
    String getParameter(String key);

    Map<String, String> getAllParameters();

    /** Gives the old value. A null value removes the key. */
    String setParameter(String key, String value);

    String removeParameter(String key);

    void registerConfigChangeListener(ConfigChangeListener listener);

    /** Called on the writer's thread, and only on a real change. */
    interface ConfigChangeListener {
        void configChanged(String key, String newValue);
    }
}
