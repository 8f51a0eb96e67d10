package dev.catbell.listener.discovery;

import dev.catbell.common.rmi.StubAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.Remote;
import java.rmi.server.RemoteObject;
import java.rmi.server.RemoteRef;
import java.util.Map;
import javax.management.remote.rmi.RMIConnection;
import javax.management.remote.rmi.RMIConnectionImpl_Stub;
import javax.management.remote.rmi.RMIJRMPServerImpl;
import javax.management.remote.rmi.RMIServerImpl_Stub;

/** A JMX server on the loopback interface, whose stubs say so whatever {@code java.rmi.server.hostname} is. */
final class LoopbackServer extends RMIJRMPServerImpl {
    static final String ADDRESS = "127.0.0.1";

    LoopbackServer(Map<String, ?> options) throws IOException {
        this(new ServerSocket(0, 0, InetAddress.getAllByName(ADDRESS)[0]), options);
    }

    /** RMI is told the port, because it never closes one that it has chosen itself, nor ends that port's thread. */
    private LoopbackServer(ServerSocket socket, Map<String, ?> options) throws IOException {
        super(socket.getLocalPort(), null, JdkCallbacks.giving(socket), options);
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
}
