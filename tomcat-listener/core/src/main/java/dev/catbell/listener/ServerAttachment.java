package dev.catbell.listener;

import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.ServerLog;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** Finds the Tomcat that this JVM runs, through its MBeans, and attaches a listener to it. */
final class ServerAttachment {
    private ServerAttachment() {}

    /** Gives what detaches the listener again; null if none was attached. */
    static @Nullable Runnable attach(Map<String, String> attributes) {
        ServerLog log = new ServerLog();
        AtomicReference<Runnable> detach = new AtomicReference<>();
        log.guard(
                "start",
                () -> findServer()
                        .ifPresentOrElse(
                                server -> RunningCatbell.start(server, attributes, log)
                                        .ifPresent(catbell -> detach.set(follow(server, catbell, log))),
                                () -> log.warn(
                                        "No Tomcat server has registered its MBeans in this JVM, so the listener stays idle.")));
        return detach.get();
    }

    private static Runnable follow(Server server, RunningCatbell catbell, ServerLog log) {
        LifecycleListener listener =
                event -> log.guard("handle the server's " + event.getType(), () -> catbell.on(event.getType()));
        server.addLifecycleListener(listener);
        if (server.getState() == LifecycleState.STARTED) {
            log.guard("join the running server", () -> catbell.on(Lifecycle.AFTER_START_EVENT));
        }
        return () -> {
            server.removeLifecycleListener(listener);
            log.guard("stop", catbell::stop);
        };
    }

    private static Optional<Server> findServer() {
        return MBeans.names("*:type=Server").stream()
                .flatMap(name -> MBeans.attribute(name, "managedResource").stream())
                .flatMap(resource -> resource instanceof Server server ? Stream.of(server) : Stream.empty())
                .findFirst();
    }
}
