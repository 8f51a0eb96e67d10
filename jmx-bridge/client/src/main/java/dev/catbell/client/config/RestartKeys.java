package dev.catbell.client.config;

import java.util.regex.Pattern;

/** The properties that SAP Commerce is known to read only at start-up. */
public final class RestartKeys {
    private static final Pattern KEYS = Pattern.compile(
            "regioncache\\.\\w+\\.(size|evictionpolicy)|media\\.default\\.local\\.cache\\.maxSize|scripts\\.cache\\.maxEntries"
                    + "|relation\\.cache\\.default\\.capacity|clustermode|cluster\\.(id|nodes\\.autodiscovery|\\d+\\..+)"
                    + "|(tomcat|log4j2|configuration\\.view)\\..+");

    private RestartKeys() {}

    /** Whether a live change of this key has no effect. Other keys may need a restart too. */
    public static boolean needsRestart(String key) {
        return KEYS.matcher(key).matches();
    }
}
