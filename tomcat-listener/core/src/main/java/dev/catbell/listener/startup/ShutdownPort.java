package dev.catbell.listener.startup;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** Tomcat opens its shutdown port right after its start, and stops at once if it cannot, with no event to say why. */
public final class ShutdownPort {
    private static final long OPENED_WITHIN_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Server server;
    private volatile @Nullable Thread starter;
    private volatile long startedAt;

    public ShutdownPort(Server server) {
        this.server = server;
    }

    /** Notes that the calling thread has just started the server. */
    public void serverStarted() {
        starter = Thread.currentThread();
        startedAt = System.nanoTime();
    }

    /** Whether the calling thread stops the server because the port is taken. */
    public boolean causesStop() {
        return server.getPort() > 0
                && Thread.currentThread().equals(starter)
                && System.nanoTime() - startedAt < OPENED_WITHIN_NANOS
                && !canOpen();
    }

    private boolean canOpen() {
        try (ServerSocket socket =
                new ServerSocket(server.getPort(), 1, InetAddress.getAllByName(server.getAddress())[0])) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
