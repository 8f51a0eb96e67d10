package dev.catbell.listener.config;

import dev.catbell.listener.host.Connectors;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/**
 * What config changes must know about the server.
 *
 * @param bootContext the context of the Spring Boot application that embeds this Tomcat, if one does
 * @param early whether the listener gets its kept changes to an application before that reads its config
 */
public record ConfigHost(@Nullable Object bootContext, boolean early, Connectors connectors) {
    /** The host of a listener that starts now. */
    public static ConfigHost of(Server server, @Nullable Object bootContext, Connectors connectors) {
        boolean early = bootContext == null ? !server.getState().isAvailable() : KeptValues.reached(bootContext);
        return new ConfigHost(bootContext, early, connectors);
    }

    boolean embedded() {
        return bootContext != null;
    }
}
