package dev.catbell.testkit;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Free ports on the loopback interface. Test JVMs that run side by side never give out the same one. */
public final class Ports {

    // Below the range that the system hands out, so that no outgoing connection takes a stopped server's port.
    private static final int FIRST = 12_000;
    private static final int BLOCKS = 20;
    private static final int BLOCK_SIZE = 1000;
    private static final int ATTEMPTS = 100;

    /** The first port of this JVM's block. It stays open, which keeps other JVMs out of the block. */
    private static final ServerSocket CLAIM = claimBlock();

    // Counted up, because servers bind late and must not be given the same port meanwhile.
    private static final AtomicInteger NEXT = new AtomicInteger();

    private Ports() {}

    /** A port that nothing listens on. */
    public static int free() {
        IOException taken = null;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try (ServerSocket socket = open(CLAIM.getLocalPort() + 1 + NEXT.getAndIncrement() % (BLOCK_SIZE - 1))) {
                return socket.getLocalPort();
            } catch (IOException e) {
                taken = e;
            }
        }
        throw new IllegalStateException("Found no free port", taken);
    }

    private static ServerSocket claimBlock() {
        int start = ThreadLocalRandom.current().nextInt(BLOCKS);
        IOException taken = null;
        for (int attempt = 0; attempt < BLOCKS; attempt++) {
            try {
                return open(FIRST + (start + attempt) % BLOCKS * BLOCK_SIZE);
            } catch (IOException e) {
                taken = e;
            }
        }
        throw new IllegalStateException("Found no free block of ports", taken);
    }

    private static ServerSocket open(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }
}
