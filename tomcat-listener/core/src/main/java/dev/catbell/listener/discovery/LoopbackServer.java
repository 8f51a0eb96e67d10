package dev.catbell.listener.discovery;

import dev.catbell.common.rmi.StubAddress;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.Remote;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.RemoteObject;
import java.rmi.server.RemoteRef;
import java.util.Map;
import javax.management.remote.rmi.RMIConnection;
import javax.management.remote.rmi.RMIConnectionImpl_Stub;
import javax.management.remote.rmi.RMIJRMPServerImpl;
import javax.management.remote.rmi.RMIServerImpl_Stub;
import org.apache.catalina.Server;

/** A JMX server on the loopback interface, whose stubs say so whatever {@code java.rmi.server.hostname} is. */
final class LoopbackServer extends RMIJRMPServerImpl {
    static final String ADDRESS = "127.0.0.1";

    LoopbackServer(Map<String, ?> options) throws IOException {
        super(0, null, loopbackSockets(), options);
    }

    @Override
    public Remote toStub() throws IOException {
        return new RMIServerImpl_Stub(onLoopback(super.toStub()));
    }

    @Override
    public RMIConnection newClient(Object credentials) throws IOException {
        return new RMIConnectionImpl_Stub(onLoopback(RemoteObject.toStub(super.newClient(credentials))));
    }

    int port() throws IOException {
        return StubAddress.of(super.toStub()).port();
    }

    private static RemoteRef onLoopback(Remote stub) throws IOException {
        StubAddress address = StubAddress.of(stub);
        return address.at(ADDRESS, address.port(), null).serialOnlyRef();
    }

    private static RMIServerSocketFactory loopbackSockets() throws IOException {
        InetAddress loopback = InetAddress.getAllByName(ADDRESS)[0];
        if (LoopbackServer.class.getClassLoader() == Server.class.getClassLoader()) {
            return port -> new ServerSocket(port, 0, loopback);
        }
        // RMI keeps each factory for good. One made of JDK classes alone does not keep the webapp that embeds us.
        try {
            MethodHandle create = MethodHandles.publicLookup()
                    .findConstructor(
                            ServerSocket.class,
                            MethodType.methodType(void.class, int.class, int.class, InetAddress.class));
            return new Scope(Scopes.TOMCAT, Server.class.getClassLoader())
                    .within(() -> MethodHandleProxies.asInterfaceInstance(
                            RMIServerSocketFactory.class, MethodHandles.insertArguments(create, 1, 0, loopback)));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
