package dev.catbell.testkit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A port forward on loopback, like that of SSH or Docker, which can be slow, fall silent, and record. */
public final class Forwarder implements AutoCloseable {
    private static final int BUFFER_BYTES = 65_536;

    private final ServerSocket entrance;
    private final int targetPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(Forwarder::daemon);
    private final List<ByteArrayOutputStream> inward = new CopyOnWriteArrayList<>();
    private final List<ByteArrayOutputStream> outward = new CopyOnWriteArrayList<>();
    private volatile Duration oneWay = Duration.ZERO;
    private volatile boolean silent;
    private volatile boolean recording;
    private volatile CountDownLatch flowing = new CountDownLatch(0);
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
        Forwarder forwarder =
                new Forwarder(new ServerSocket(Ports.free(), 50, InetAddress.getByName(loopbackAddress)), port);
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

    /** Keeps all that passes, for {@link #calls} and {@link #capture}. */
    public Forwarder recording() {
        recording = true;
        return this;
    }

    /** What each caller has sent. */
    public List<byte[]> calls() {
        return inward.stream().map(ByteArrayOutputStream::toByteArray).toList();
    }

    /** All that has passed either way, a character for each byte. */
    public String capture() {
        return Stream.concat(inward.stream(), outward.stream())
                .map(bytes -> bytes.toString(StandardCharsets.ISO_8859_1))
                .collect(Collectors.joining());
    }

    /** From now on it reads nothing, as a frozen process does. */
    public void stall() {
        flowing = new CountDownLatch(1);
    }

    /** From now on it accepts connections and passes nothing on. */
    public void cut() {
        silent = true;
    }

    /** Cuts when a request has this text. That request is {@code delivered} or not; no reply ever is. */
    public void fallSilentAt(String text, boolean delivered) {
        trigger = new Trigger(text, delivered);
    }

    /** Passes data on again. After a cut the old connections have lost some, so they are closed. */
    public void heal() {
        trigger = null;
        if (silent) {
            sockets.forEach(this::drop);
        }
        silent = false;
        flowing.countDown();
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
            threads.execute(() -> pump(near, far, inward));
            threads.execute(() -> pump(far, near, outward));
        } catch (IOException nobodyThere) {
            drop(near);
        }
    }

    private void pump(Socket from, Socket to, List<ByteArrayOutputStream> records) {
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        records.add(record);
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
                flowing.await();
                if (passes(buffer, length)) {
                    record.write(buffer, 0, recording ? length : 0);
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
