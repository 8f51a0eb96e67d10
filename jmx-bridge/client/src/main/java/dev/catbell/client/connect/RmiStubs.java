package dev.catbell.client.connect;

import dev.catbell.common.rmi.StubAddress;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.rmi.NotBoundException;
import java.rmi.Remote;
import java.rmi.registry.LocateRegistry;
import java.rmi.server.ObjID;
import java.rmi.server.RemoteObject;
import java.rmi.server.RemoteRef;
import javax.management.remote.rmi.RMIConnection;
import javax.management.remote.rmi.RMIConnectionImpl_Stub;
import javax.management.remote.rmi.RMIServer;
import javax.management.remote.rmi.RMIServerImpl_Stub;
import org.jspecify.annotations.Nullable;

/**
 * Gets stubs from a server without RMI calling the address in them. As soon as an ordinary call returns a stub, RMI
 * takes a lease at that address, on a socket that no deadline can end; behind a port forward it hangs for minutes. So
 * the two calls that return stubs are made by hand, and their connection is closed before the JDK can do so.
 */
@SuppressWarnings("deprecation")
final class RmiStubs {
    /** How the RMI protocol names {@code Registry.lookup} and {@code RMIServer.newClient}. */
    private static final int LOOKUP_OPERATION = 2;

    private static final long REGISTRY_HASH = 4905912898345647071L;
    private static final int NAMED_BY_HASH = -1;
    private static final long NEW_CLIENT_HASH = -1089742558549201240L;
    private static final ObjectInputFilter STUBS_ONLY = ObjectInputFilter.Config.createFilter(
            "maxdepth=10;java.rmi.**;java.lang.reflect.Proxy;javax.management.remote.rmi.*;javax.rmi.ssl.*;jdk.proxy*;com.sun.proxy.*;!*");

    private RmiStubs() {}

    static StubAddress lookUp(NodeAddress.Jmx address, InterruptibleSocketFactory route) throws IOException {
        RemoteObject registry = (RemoteObject) LocateRegistry.getRegistry(address.host(), address.port(), route);
        return callForStub(registry, LOOKUP_OPERATION, REGISTRY_HASH, address.binding());
    }

    static RMIServer server(StubAddress address) throws IOException {
        return (RMIServer) revive(new RMIServerImpl_Stub(address.serialOnlyRef()));
    }

    /** Logs in. The connection is reached by the same way as the server, whatever address it advertises. */
    static RMIConnection newClient(RMIServer server, String @Nullable [] credentials) throws IOException {
        StubAddress way = StubAddress.of(server);
        StubAddress client = callForStub((RemoteObject) server, NAMED_BY_HASH, NEW_CLIENT_HASH, credentials);
        return (RMIConnection) revive(new RMIConnectionImpl_Stub(
                client.at(way.host(), way.port(), way.sockets()).serialOnlyRef()));
    }

    /** Reads a serialized stub, such as the one in a {@code /stub/} URL, without contacting its server. */
    static StubAddress addressIn(byte[] serialized) throws IOException {
        // The reference's fields follow its class name in one block of data, as RemoteObject specifies.
        String marker = "UnicastRef2";
        int start = new String(serialized, StandardCharsets.ISO_8859_1).indexOf(marker);
        if (start < 0) {
            throw new IOException("the announced address is damaged");
        }
        int afterFormat = start + marker.length() + 1;
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(serialized, afterFormat, serialized.length));
        String host = in.readUTF();
        int port = in.readInt();
        ByteArrayOutputStream framed = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(framed)) {
            in.transferTo(out);
        }
        return new StubAddress(
                host, port, ObjID.read(new ObjectInputStream(new ByteArrayInputStream(framed.toByteArray()))), null);
    }

    private static StubAddress callForStub(RemoteObject stub, int operation, long hash, @Nullable Object argument)
            throws IOException {
        RemoteRef ref = stub.getRef();
        java.rmi.server.Operation[] names = new java.rmi.server.Operation[LOOKUP_OPERATION + 1];
        java.rmi.server.RemoteCall call = ref.newCall(stub, names, operation, hash);
        try {
            call.getOutputStream().writeObject(argument);
            ref.invoke(call);
            try (ObjectInputStream reply = (ObjectInputStream) call.getInputStream()) {
                reply.setObjectInputFilter(STUBS_ONLY);
                return StubAddress.of((Remote) reply.readObject());
            }
        } catch (IOException | RuntimeException e) {
            throw e;
        } catch (NotBoundException e) {
            throw new IOException("its registry has no JMX server named " + e.getMessage());
        } catch (Exception e) {
            throw new IOException(e);
        }
    }

    private static Object revive(RemoteObject serialOnly) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(serialOnly);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            return in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }
}
