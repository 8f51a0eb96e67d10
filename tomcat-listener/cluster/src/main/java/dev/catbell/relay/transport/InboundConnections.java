package dev.catbell.relay.transport;

import static java.util.Objects.requireNonNull;

import dev.catbell.relay.host.HostAndPort;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.keys.TlsHandshake;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jgroups.util.Util;
import org.jspecify.annotations.Nullable;

/** Listens on the relay's port, and reads packets from those who pass the handshake. */
final class InboundConnections implements Runnable {
    private static final int MAX_UNAUTHENTICATED = 128;
    private static final int HANDSHAKE_MILLIS = 10_000;
    private static final int SILENCE_MILLIS = 60_000;
    /** JGroups cuts messages into pieces of 60 kB. */
    private static final int MAX_PACKET_BYTES = 1 << 20;

    private static final Duration PAUSE = Duration.ofMillis(200);

    private final InetSocketAddress address;
    private final TlsHandshake handshake;
    private final Executor threads;
    private final RelayLog log;
    private final Reception reception;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Queue<Socket> unauthenticated = new ConcurrentLinkedQueue<>();
    private volatile @Nullable ServerSocket server;

    interface Reception {
        /** Takes a connection's first packet, and tells where the others go. */
        Consumer<byte[]> greetedBy(byte[] greeting) throws IOException;
    }

    InboundConnections(
            InetSocketAddress address, TlsHandshake handshake, Executor threads, RelayLog log, Reception reception) {
        this.address = address;
        this.handshake = handshake;
        this.threads = threads;
        this.log = log;
        this.reception = reception;
    }

    void bind() throws IOException {
        try {
            server = new ServerSocket(address.getPort(), MAX_UNAUTHENTICATED, address.getAddress());
        } catch (BindException e) {
            throw new IOException(
                    "The relay cannot listen on " + HostAndPort.of(address) + ": " + e.getMessage()
                            + ". Give each node on this machine a relayPort of its own.",
                    e);
        }
    }

    void close() {
        Util.close(server);
        sockets.forEach(Util::close);
    }

    @Override
    public void run() {
        ServerSocket listening = requireNonNull(server);
        while (!listening.isClosed()) {
            try {
                admit(listening.accept());
            } catch (IOException e) {
                if (!listening.isClosed()) {
                    log.warn("accept", "The relay could not accept a connection: " + e);
                    LockSupport.parkNanos(PAUSE.toNanos());
                }
            }
        }
        // One may have come in while the others were being closed.
        close();
    }

    /** The oldest unauthenticated connection makes room, so that idle connections cannot keep a member out. */
    private void admit(Socket socket) {
        if (unauthenticated.size() >= MAX_UNAUTHENTICATED) {
            Util.close(unauthenticated.poll());
        }
        unauthenticated.add(socket);
        sockets.add(socket);
        threads.execute(() -> serve(socket));
    }

    private static byte[] read(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > MAX_PACKET_BYTES) {
            throw new IOException("No packet has " + length + " bytes");
        }
        byte[] packet = new byte[length];
        in.readFully(packet);
        return packet;
    }

    private void serve(Socket socket) {

        try (socket) {
            socket.setSoTimeout(HANDSHAKE_MILLIS);
            DataInputStream in = new DataInputStream(handshake.asServer(socket).getInputStream());
            unauthenticated.remove(socket);
            socket.setSoTimeout(SILENCE_MILLIS);
            Consumer<byte[]> receiver = reception.greetedBy(read(in));
            while (!socket.isClosed()) {
                receiver.accept(read(in));
            }
        } catch (IOException e) {
            if (TlsHandshake.isOtherSecret(e)) {
                log.warn(
                        "secret",
                        "A node on " + socket.getInetAddress().getHostAddress()
                                + " has another relaySecret or relayName, so the relay has turned it away.");
            }
        } finally {
            unauthenticated.remove(socket);
            sockets.remove(socket);
        }
    }
}
