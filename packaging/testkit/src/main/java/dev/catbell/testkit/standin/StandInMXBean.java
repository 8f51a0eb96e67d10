package dev.catbell.testkit.standin;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A look into the stand-in platform, once its tenant has started. */
public interface StandInMXBean {
    /** Where it is registered. */
    String NAME = "standin:type=Platform";

    /** The threads that have a tenant at present. */
    List<String> getThreadsWithTenant();

    /** How many Log4j contexts exist. */
    int getLogContexts();

    /** A value of the master tenant's config. */
    @Nullable
    String parameter(String key);

    /** Sets a value, as the admin console or a reloader would. */
    void overwrite(String key, String value);

    /** Asks the entity region for a key. */
    void loadEntity(String key);

    /** Stops the master tenant, as a system update does. */
    void stopTenant();
}
