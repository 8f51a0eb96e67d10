package dev.catbell.common.rmi;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.rmi.Remote;
import java.rmi.server.ObjID;
import java.rmi.server.RMIClientSocketFactory;
import java.rmi.server.RemoteObject;
import java.rmi.server.RemoteRef;
import org.jspecify.annotations.Nullable;

/**
 * Where an RMI stub sends its calls. A server writes the address that it believes it has into every stub, which is
 * wrong behind a port forward and for a loopback-only connector. Stubs are read and rebuilt here through their
 * serialized form, which {@link RemoteObject} specifies.
 *
 * @param sockets how the caller connects; null for plain sockets
 */
public record StubAddress(
        String host, int port, ObjID object, @Nullable RMIClientSocketFactory sockets) {
    private static final String REF_WITH_FORMAT = "UnicastRef2";
    private static final int PLAIN_FORMAT = 0;
    private static final int FACTORY_FORMAT = 1;

    /** Reads the address out of a stub. */
    public static StubAddress of(Remote stub) throws IOException {
        Object holder = stub instanceof RemoteObject ? stub : Proxy.getInvocationHandler(stub);
        RemoteRef ref = ((RemoteObject) holder).getRef();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        boolean hasFormat;
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            hasFormat = ref.getRefClass(out).equals(REF_WITH_FORMAT);
            ref.writeExternal(out);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            boolean hasFactory = hasFormat && in.readByte() == FACTORY_FORMAT;
            String host = in.readUTF();
            int port = in.readInt();
            RMIClientSocketFactory sockets = hasFactory ? (RMIClientSocketFactory) in.readObject() : null;
            return new StubAddress(host, port, ObjID.read(in), sockets);
        } catch (ClassNotFoundException e) {
            throw new IOException("The stub's socket factory is unknown here", e);
        }
    }

    /** The same remote object, reached elsewhere. */
    public StubAddress at(String newHost, int newPort, @Nullable RMIClientSocketFactory newSockets) {
        return new StubAddress(newHost, newPort, object, newSockets);
    }

    /** A reference that can only be serialized. A stub made from it turns into a working one where it is read. */
    public RemoteRef serialOnlyRef() {
        return (RemoteRef) Proxy.newProxyInstance(
                StubAddress.class.getClassLoader(),
                new Class<?>[] {RemoteRef.class},
                (proxy, method, arguments) -> answer(method, arguments));
    }

    private @Nullable Object answer(Method method, Object[] arguments) throws IOException {
        return switch (method.getName()) {
            case "getRefClass" -> REF_WITH_FORMAT;
            case "remoteHashCode" -> object.hashCode();
            case "remoteToString", "toString" -> host + ":" + port;
            case "writeExternal" -> {
                write((ObjectOutput) arguments[0]);
                yield null;
            }
            default -> throw new UnsupportedOperationException("This reference can only be serialized");
        };
    }

    private void write(ObjectOutput out) throws IOException {
        out.writeByte(sockets == null ? PLAIN_FORMAT : FACTORY_FORMAT);
        out.writeUTF(host);
        out.writeInt(port);
        if (sockets != null) {
            out.writeObject(sockets);
        }
        object.write(out);
        // No acknowledgement is wanted: the server keeps the object alive itself.
        out.writeBoolean(false);
    }
}
