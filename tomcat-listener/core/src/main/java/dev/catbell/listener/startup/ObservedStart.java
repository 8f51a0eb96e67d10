package dev.catbell.listener.startup;

import dev.catbell.listener.boot.BootApplication;
import java.lang.management.ManagementFactory;
import java.util.OptionalLong;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/**
 * How much of a server's start the listener sees.
 *
 * @param began the JVM's uptime, in milliseconds, from which the start is counted
 */
public record ObservedStart(Extent extent, long began) {
    /** The part that is seen. */
    public enum Extent {
        /** It is counted from the JVM's start, and serves to estimate the next. */
        WHOLE,
        /** A restart by DevTools, inside the JVM. */
        RESTART,
        /** The start of the webapp that embeds the listener. */
        PART,
        /** It was over before the listener was attached, so it has no time and no notice. */
        NONE
    }

    /** What a listener sees that starts now. */
    public static ObservedStart of(Server server, @Nullable BootApplication boot, boolean attached) {
        long uptime = ManagementFactory.getRuntimeMXBean().getUptime();
        if (boot != null && boot.start().isUnderWay()) {
            OptionalLong sinceRestart = boot.millisSinceRestart();
            return sinceRestart.isPresent()
                    ? new ObservedStart(Extent.RESTART, uptime - sinceRestart.getAsLong())
                    : new ObservedStart(Extent.WHOLE, 0);
        }
        return server.getState() == LifecycleState.STARTED
                ? new ObservedStart(attached ? Extent.NONE : Extent.PART, uptime)
                : new ObservedStart(Extent.WHOLE, 0);
    }
}
