package dev.catbell.relay.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stands before a node's relay port, on loopback. It records what passes, and can hold it up or lose it. */
public final class Forwarder implements AutoCloseable {
    private enum Mode {
        OPEN,
        STALLED,
        CUT
    }

    private final ServerSocket server = new ServerSocket(RelayPorts.next(), 50, InetAddress.getLoopbackAddress());
    private final int target;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final List<ByteArrayOutputStream> inward = new CopyOnWriteArrayList<>();
    private final List<ByteArrayOutputStream> outward = new CopyOnWriteArrayList<>();
    private Mode mode = Mode.OPEN;

    public Forwarder(int target) throws IOException {
        this.target = target;
        spawn(this::accept);
    }

    public String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    /** Reads nothing more, as a frozen process does. */
    public synchronized void stall() {
        mode = Mode.STALLED;
    }

    /** Swallows everything, without a word to either end. */
    public synchronized void cut() {
        mode = Mode.CUT;
    }

    public synchronized void heal() {
        if (mode == Mode.CUT) {
            sockets.forEach(Forwarder::hangUp);
        }
        mode = Mode.OPEN;
        notifyAll();
    }

    /** What each caller has sent. */
    public List<byte[]> calls() {
        return inward.stream().map(ByteArrayOutputStream::toByteArray).toList();
    }

    /** All that has passed either way, a character for each byte. */
    public String capture() {
        return Stream.concat(inward.stream(), outward.stream())
                .map(bytes -> bytes.toString(ISO_8859_1))
                .collect(Collectors.joining());
    }

    @Override
    public void close() throws IOException {
        server.close();
        heal();
        sockets.forEach(Forwarder::hangUp);
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                link(server.accept());
            } catch (IOException closedOrRefused) {
                // The loop's condition tells which.
            }
        }
    }

    private void link(Socket caller) throws IOException {
        sockets.add(caller);
        try {
            Socket node = new Socket(InetAddress.getLoopbackAddress(), target);
            sockets.add(node);
            spawn(() -> pump(caller, node, inward));
            spawn(() -> pump(node, caller, outward));
        } catch (IOException e) {
            caller.close();
            throw e;
        }
    }

    private void pump(Socket from, Socket to, List<ByteArrayOutputStream> records) {
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        records.add(record);
        byte[] buffer = new byte[16_384];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                if (passes()) {
                    record.write(buffer, 0, count);
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException | InterruptedException hungUp) {
            // Both sockets are closed by now.
        }
    }

    private synchronized boolean passes() throws InterruptedException {
        while (mode == Mode.STALLED) {
            wait();
        }
        return mode == Mode.OPEN;
    }

    private static void hangUp(Socket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void spawn(Runnable work) {
        Thread thread = new Thread(work, "forwarder");
        thread.setDaemon(true);
        thread.start();
    }
}
