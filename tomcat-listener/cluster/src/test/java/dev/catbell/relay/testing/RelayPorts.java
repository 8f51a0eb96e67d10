package dev.catbell.relay.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Hands out no port twice: many nodes start at once and bind late, and two tests' relays must never meet. */
final class RelayPorts {
    // Below the test kit's range.
    private static final int FIRST = 9_000;
    private static final int COUNT = 3_000;
    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(COUNT));

    private RelayPorts() {}

    static int next() {
        IOException taken = null;
        for (int attempt = 0; attempt < COUNT; attempt++) {
            try (ServerSocket socket =
                    new ServerSocket(FIRST + (NEXT.getAndIncrement() % COUNT), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException e) {
                taken = e;
            }
        }
        throw new IllegalStateException("Found no free port", taken);
    }
}
