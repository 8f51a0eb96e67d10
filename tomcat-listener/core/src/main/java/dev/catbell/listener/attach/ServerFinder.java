package dev.catbell.listener.attach;

import dev.catbell.listener.boot.BootContexts;
import dev.catbell.listener.host.MBeans;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;

/** Finds the Tomcat that this JVM runs. Spring Boot switches Tomcat's MBeans off, so there are three places to look. */
public final class ServerFinder {
    private static final Set<LifecycleState> ENDED = EnumSet.of(
            LifecycleState.STOPPING_PREP,
            LifecycleState.STOPPING,
            LifecycleState.STOPPED,
            LifecycleState.DESTROYING,
            LifecycleState.DESTROYED,
            LifecycleState.FAILED);

    private ServerFinder() {}

    /** The first server that is starting or has started. */
    public static Optional<Server> find() {
        return firstAlive(MBeans.names("*:type=Server").stream().flatMap(name -> behind(name).stream()))
                .or(() -> firstAlive(BootContexts.servers()));
    }

    /** The server that an MBean stands for, if it stands for one. */
    static Optional<Server> behind(ObjectName name) {
        return MBeans.attribute(name, "managedResource")
                .filter(Server.class::isInstance)
                .map(Server.class::cast);
    }

    private static Optional<Server> firstAlive(Stream<Server> servers) {
        return servers.filter(server -> !ENDED.contains(server.getState())).findFirst();
    }
}
