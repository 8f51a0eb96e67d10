package dev.catbell.gui.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.threads.DaemonThreads;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One window for each home folder. A lock decides who it is; a later start knocks on its socket, and it comes forward. */
final class SingleInstance implements AutoCloseable {
    /** Systems allow a socket's path 104 or 108 bytes. */
    private static final int LONGEST_SOCKET_PATH = 100;

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int RETRY_MILLIS = 100;

    private final FileChannel lock;
    private final Path socket;
    private @Nullable ServerSocketChannel server;

    private SingleInstance(FileChannel lock, Path socket) {
        this.lock = lock;
        this.socket = socket;
    }

    /**
     * Becomes the one instance, or has the running one shown and gives nothing.
     *
     * @throws CatbellException if the home cannot be written, or the other instance does not answer
     */
    static Optional<SingleInstance> claim(CatbellHome home) throws InterruptedException {
        Path file = home.resolve("window.lock");
        Path socket = socketOf(home);
        try {
            AtomicFiles.createPrivateFolder(home.root());
            // The other one may be just starting, or just quitting.
            for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); Thread.sleep(RETRY_MILLIS)) {
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (locks(channel)) {
                    return Optional.of(new SingleInstance(channel, socket));
                }
                channel.close();
                if (knock(socket)) {
                    return Optional.empty();
                }
            }
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
        throw new CatbellException("Another Catbell holds " + file
                + " and does not answer. Quit it, or set CATBELL_HOME to another folder.");
    }

    /** From now on runs {@code onKnock}, on another thread, whenever Catbell is started again. */
    synchronized void listen(Runnable onKnock) {
        try {
            Files.deleteIfExists(socket);
            ServerSocketChannel opened = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            server = opened;
            opened.bind(UnixDomainSocketAddress.of(socket));
            DaemonThreads.start("instance", () -> answer(opened, onKnock));
        } catch (IOException | UnsupportedOperationException noSockets) {
            // The lock still holds, and a later start says that this one does not answer.
        }
    }

    @Override
    public synchronized void close() {
        try (lock) {
            if (server != null) {
                server.close();
                Files.deleteIfExists(socket);
            }
        } catch (IOException e) {
            // The system releases both when the process ends.
        }
    }

    private static void answer(ServerSocketChannel server, Runnable onKnock) {
        try {
            while (true) {
                server.accept().close();
                onKnock.run();
            }
        } catch (IOException closed) {
            // The app is quitting.
        }
    }

    private static boolean locks(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static boolean knock(Path socket) {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            return channel.isConnected();
        } catch (IOException | UnsupportedOperationException notListening) {
            return false;
        }
    }

    private static Path socketOf(CatbellHome home) {
        Path usual = home.resolve("window.sock").normalize();
        return usual.toString().getBytes(UTF_8).length <= LONGEST_SOCKET_PATH
                ? usual
                : Path.of(
                        System.getProperty("java.io.tmpdir"),
                        "catbell-" + Integer.toHexString(usual.toString().hashCode()) + ".sock");
    }
}
