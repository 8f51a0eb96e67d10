package dev.catbell.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** A port forward on loopback, like that of SSH or Docker, which can be slow or fall silent. */
public final class Forwarder implements AutoCloseable {
    private static final int BUFFER_BYTES = 65_536;

    private final ServerSocket entrance;
    private final int targetPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(Forwarder::daemon);
    private volatile Duration oneWay = Duration.ZERO;
    private volatile boolean silent;
    private volatile @Nullable Trigger trigger;

    private record Trigger(String text, boolean delivered) {}

    private Forwarder(ServerSocket entrance, int targetPort) {
        this.entrance = entrance;
        this.targetPort = targetPort;
    }

    /** Forwards a free port of 127.0.0.1 to another. */
    public static Forwarder to(int port) throws IOException {
        return to(port, "127.0.0.1");
    }

    /** Forwards a free port of some loopback address to a port of 127.0.0.1. */
    public static Forwarder to(int port, String loopbackAddress) throws IOException {
        Forwarder forwarder = new Forwarder(new ServerSocket(0, 50, InetAddress.getByName(loopbackAddress)), port);
        forwarder.threads.execute(forwarder::accept);
        return forwarder;
    }

    /** Where it listens, as {@code HOST:PORT}. */
    public String address() {
        return entrance.getInetAddress().getHostAddress() + ":" + entrance.getLocalPort();
    }

    /** Makes each round trip take this much longer. */
    public Forwarder delayed(Duration roundTrip) {
        oneWay = roundTrip.dividedBy(2);
        return this;
    }

    /** From now on it accepts connections and passes nothing on. */
    public void cut() {
        silent = true;
    }

    /** Cuts when a request has this text. That request is {@code delivered} or not; no reply ever is. */
    public void fallSilentAt(String text, boolean delivered) {
        trigger = new Trigger(text, delivered);
    }

    /** Passes data on again. The old connections have lost some, so they are closed. */
    public void heal() {
        trigger = null;
        sockets.forEach(this::drop);
        silent = false;
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        sockets.forEach(this::drop);
        threads.shutdownNow();
    }

    private void accept() {
        while (!entrance.isClosed()) {
            try {
                connect(entrance.accept());
            } catch (IOException | RejectedExecutionException closed) {
                // The loop's condition tells whether it was the entrance.
            }
        }
    }

    private void connect(Socket near) {
        sockets.add(near);
        try {
            Socket far = new Socket(InetAddress.getLoopbackAddress(), targetPort);
            sockets.add(far);
            threads.execute(() -> pump(near, far));
            threads.execute(() -> pump(far, near));
        } catch (IOException nobodyThere) {
            drop(near);
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[BUFFER_BYTES];
        try {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                if (!oneWay.isZero()) {
                    Thread.sleep(oneWay.toMillis());
                    // What has arrived meanwhile travels along, as it would on a long line.
                    length += in.readNBytes(buffer, length, Math.min(in.available(), buffer.length - length));
                }
                if (passes(buffer, length)) {
                    to.getOutputStream().write(buffer, 0, length);
                }
            }
        } catch (IOException | InterruptedException ended) {
            // Either end may close at any time.
        }
        drop(from);
        if (!silent) {
            drop(to);
        }
    }

    private boolean passes(byte[] data, int length) {
        Trigger armed = trigger;
        if (!silent
                && armed != null
                && new String(data, 0, length, StandardCharsets.ISO_8859_1).contains(armed.text())) {
            silent = true;
            return armed.delivered();
        }
        return !silent;
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // It is gone either way.
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "forwarder");
        thread.setDaemon(true);
        return thread;
    }
}
