package dev.catbell.listener.feature;

import dev.catbell.api.node.Hook;
import dev.catbell.listener.jmx.MXBeanRegistry;
import java.util.List;

/**
 * One part of the listener. Making it touches nothing outside. {@link Features} takes it through its life, and logs
 * whatever it throws. What it keeps or builds must fit its share of the {@code Budget}.
 */
public interface Feature {
    /** Registers its MXBeans. */
    default void publish(MXBeanRegistry mbeans) {}

    /** Begins, or takes new settings. */
    default void configure() {}

    /** The work that should run as it is configured now. The same objects are given each time. */
    default List<PeriodicWork> periodicWork() {
        return List.of();
    }

    /** A webapp is about to serve or to stop, or the server's start has ended. Tomcat waits for this. */
    default void webappsChanged() {}

    /** What it needs from its host, for the doctor. */
    default List<Hook> hooks() {
        return List.of();
    }

    /** Leaves nothing behind. Its periodic work has been stopped. */
    default void close() {}

    /** A feature that is no more than periodic work. */
    static Feature of(PeriodicWork work) {
        return new Feature() {
            @Override
            public List<PeriodicWork> periodicWork() {
                return List.of(work);
            }
        };
    }

    /** A feature that is no more than an MXBean. */
    static <T> Feature of(Class<T> type, T mxbean) {
        return new Feature() {
            @Override
            public void publish(MXBeanRegistry mbeans) {
                mbeans.add(type, mxbean);
            }
        };
    }
}
