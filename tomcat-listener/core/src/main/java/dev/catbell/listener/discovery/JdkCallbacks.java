package dev.catbell.listener.discovery;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ThreadShutdown;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.ServerSocket;
import java.rmi.server.RMIServerSocketFactory;
import org.apache.catalina.Server;

/**
 * What RMI and JMX keep for good must not refer to the listener's classes, or the loader of a webapp that embeds it, or
 * of an attach, could never be collected. These objects are made of the JDK's classes alone.
 */
final class JdkCallbacks {
    private static final int INITIALISE_MILLIS = 5000;

    private JdkCallbacks() {}

    /** A factory that gives a socket which is open already. RMI keeps each factory for good. */
    static RMIServerSocketFactory giving(ServerSocket socket) {
        if (livesAsLongAsTomcat()) {
            return port -> socket;
        }
        MethodHandle constant = MethodHandles.constant(ServerSocket.class, socket);
        return implement(RMIServerSocketFactory.class, MethodHandles.dropArguments(constant, 0, int.class));
    }

    /** Initialises a class on a thread of its own, for one that keeps an exception and thus the stack of that moment. */
    static void initialise(Class<?> type) {
        if (livesAsLongAsTomcat()) {
            return;
        }
        try {
            MethodHandles.Lookup lookup = MethodHandles.publicLookup();
            MethodHandle ensure = lookup.findVirtual(
                    MethodHandles.Lookup.class, "ensureInitialized", MethodType.methodType(Class.class, Class.class));
            Runnable work = implement(Runnable.class, MethodHandles.insertArguments(ensure, 0, lookup, type));
            ThreadShutdown.await(DaemonThreads.start("connector", work), INITIALISE_MILLIS);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean livesAsLongAsTomcat() {
        return JdkCallbacks.class.getClassLoader() == Server.class.getClassLoader();
    }

    /** The proxy's class is defined in the context class loader. */
    private static <T> T implement(Class<T> type, MethodHandle method) {
        return new Scope(Scopes.TOMCAT, Server.class.getClassLoader())
                .within(() -> MethodHandleProxies.asInterfaceInstance(type, method));
    }
}
