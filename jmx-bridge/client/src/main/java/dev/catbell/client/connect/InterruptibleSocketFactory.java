package dev.catbell.client.connect;

import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.rmi.server.RMIClientSocketFactory;
import java.util.Objects;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * Makes the sockets of one RMI endpoint. They rest on channels, so that interrupting a thread that waits on one closes
 * it: that is how deadlines end a call without leaking its thread. It is no record, because linking a record's
 * serialization and {@code equals} would be a good part of a command's time.
 */
final class InterruptibleSocketFactory implements RMIClientSocketFactory, Serializable {
    static final InterruptibleSocketFactory PLAIN = new InterruptibleSocketFactory(null);

    private static final long serialVersionUID = 1L;
    private static final int CONNECT_MILLIS = 15_000;
    /** Only for RMI's own background calls, which nobody interrupts. */
    private static final int READ_MILLIS = 3_600_000;

    /** What to trust, as {@link TlsTrust#context} takes it; null without TLS. */
    private final @Nullable String certificate;

    private InterruptibleSocketFactory(@Nullable String certificate) {
        this.certificate = certificate;
    }

    static InterruptibleSocketFactory overTls(String certificate) {
        return new InterruptibleSocketFactory(certificate);
    }

    boolean tls() {
        return certificate != null;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getByName(host), port);
        Socket socket = SocketChannel.open().socket();
        try {
            socket.connect(address, CONNECT_MILLIS);
            socket.setSoTimeout(READ_MILLIS);
            return new BoundedSocket(certificate == null ? socket : secure(socket, host, port, certificate));
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    /** RMI shares connections between equal factories. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InterruptibleSocketFactory route && Objects.equals(certificate, route.certificate);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(certificate);
    }

    private static Socket secure(Socket plain, String host, int port, String certificate) throws IOException {
        SSLSocket socket =
                (SSLSocket) TlsTrust.context(certificate).getSocketFactory().createSocket(plain, host, port, true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }
}
