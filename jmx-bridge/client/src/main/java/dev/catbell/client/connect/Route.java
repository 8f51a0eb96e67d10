package dev.catbell.client.connect;

import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.rmi.server.RMIClientSocketFactory;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/**
 * Makes the sockets of one RMI endpoint. They rest on channels, so that interrupting a thread that waits on one closes
 * it: that is how deadlines end a call without leaking its thread.
 */
record Route(boolean tls, String certificate) implements RMIClientSocketFactory, Serializable {
    static final Route PLAIN = new Route(false, "");

    private static final int CONNECT_MILLIS = 15_000;
    /** Only for RMI's own background calls, which nobody interrupts. */
    private static final int READ_MILLIS = 3_600_000;

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getByName(host), port);
        Socket socket = SocketChannel.open().socket();
        try {
            socket.connect(address, CONNECT_MILLIS);
            socket.setSoTimeout(READ_MILLIS);
            return tls ? secure(socket, host, port) : socket;
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    private Socket secure(Socket plain, String host, int port) throws IOException {
        SSLSocket socket =
                (SSLSocket) Trust.context(certificate).getSocketFactory().createSocket(plain, host, port, true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }
}
