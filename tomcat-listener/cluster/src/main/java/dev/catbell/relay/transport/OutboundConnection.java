package dev.catbell.relay.transport;

import dev.catbell.relay.host.HostAndPort;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.keys.TlsHandshake;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jgroups.util.Util;
import org.jspecify.annotations.Nullable;

/** The way to one peer: a bounded queue, and the thread that alone may have to wait for that peer. */
final class OutboundConnection implements Runnable {
    private static final int CONNECT_MILLIS = 3_000;
    private static final int HANDSHAKE_MILLIS = 10_000;
    private static final int IDLE_MILLIS = 200;
    private static final int MAX_QUEUED_BYTES = 8 << 20;

    private final InetSocketAddress peer;
    private final TlsHandshake handshake;
    private final byte[] greeting;
    private final RelayLog log;
    private final Runnable onRefusal;
    private final long createdNanos = System.nanoTime();
    private final BlockingQueue<byte[]> queue = new LinkedBlockingQueue<>();
    private final AtomicInteger queuedBytes = new AtomicInteger();
    private volatile @Nullable Socket plain;
    private volatile boolean closed;

    OutboundConnection(
            InetSocketAddress peer, TlsHandshake handshake, byte[] greeting, RelayLog log, Runnable onRefusal) {
        this.peer = peer;
        this.handshake = handshake;
        this.greeting = greeting;
        this.log = log;
        this.onRefusal = onRefusal;
    }

    /** Never waits. It drops the packet if the peer is far behind. */
    void offer(byte[] packet) {
        if (queuedBytes.get() < MAX_QUEUED_BYTES) {
            queuedBytes.addAndGet(packet.length);
            queue.add(packet);
        }
    }

    boolean isClosed() {
        return closed;
    }

    boolean isOlderThan(Duration age) {
        return System.nanoTime() - createdNanos > age.toNanos();
    }

    void close() {
        closed = true;
        Util.close(plain);
        // Wakes the thread.
        queue.add(new byte[0]);
    }

    @Override
    public void run() {
        try {
            byte[] unsent = queue.take();
            while (!closed) {
                unsent = connectAndSend(unsent);
            }
        } catch (ConnectException e) {
            closed = true;
            onRefusal.run();
        } catch (IOException e) {
            if (TlsHandshake.isOtherSecret(e)) {
                log.warn(
                        "secret at " + peer,
                        "The node at " + HostAndPort.of(peer)
                                + " has another relaySecret or relayName, so the relay does not talk to it.");
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } finally {
            close();
        }
    }

    /** Sends until the peer is found to have hung up, and returns the packet that was next. */
    private byte[] connectAndSend(byte[] first) throws IOException, InterruptedException {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            plain = socket;
            if (closed) {
                return first;
            }
            socket.connect(peer, CONNECT_MILLIS);
            socket.setSoTimeout(HANDSHAKE_MILLIS);
            Socket tls = handshake.asClient(socket);
            socket.setSoTimeout(1);
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(tls.getOutputStream()));
            write(greeting, out);
            byte[] packet = first;
            while (!closed) {
                queuedBytes.addAndGet(-packet.length);
                write(packet, out);
                packet = queue.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
                if (packet == null) {
                    packet = queue.take();
                    if (hasHungUp(tls)) {
                        break;
                    }
                }
            }
            return packet;
        }
    }

    private static void write(byte[] packet, DataOutputStream out) throws IOException {
        out.writeInt(packet.length);
        out.write(packet);
        out.flush();
    }

    /** A write would not tell, and the first packet for a node that has restarted would be lost. */
    private static boolean hasHungUp(Socket tls) {
        try {
            return tls.getInputStream().read() < 0;
        } catch (IOException e) {
            return !(e instanceof SocketTimeoutException);
        }
    }
}
