package dev.catbell.listener.exec;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.exec.NodeSocket;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** A private folder with the listening socket. It lies in a temporary place, because a socket's path must be short. */
record SocketFolder(Path folder, ServerSocketChannel server) implements Closeable {
    private static final String PREFIX = "catbell-node-";

    /** Takes the first place that works. A container with a read-only root usually still has {@code /dev/shm}. */
    static SocketFolder open(Supplier<Path> stateFolder) throws IOException {
        IOException first = null;
        for (String place : List.of("/tmp", "/dev/shm", System.getProperty("java.io.tmpdir", "/tmp"), "")) {
            try {
                return openIn(
                        place.isEmpty()
                                ? Files.createDirectories(stateFolder.get())
                                : Path.of(place).toAbsolutePath());
            } catch (IOException e) {
                first = first == null ? e : first;
            }
        }
        throw requireNonNull(first);
    }

    @Override
    public void close() throws IOException {
        server.close();
        delete(folder.toFile());
    }

    private static SocketFolder openIn(Path place) throws IOException {
        String name = PREFIX + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path folder = Files.createDirectory(
                place.resolve(name),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        SocketFolder opened = new SocketFolder(folder, ServerSocketChannel.open(StandardProtocolFamily.UNIX));
        try {
            opened.server.bind(UnixDomainSocketAddress.of(folder.resolve(NodeSocket.FILE)));
        } catch (IOException e) {
            opened.close();
            throw e;
        }
        deleteAbandoned(place, Files.getOwner(folder));
        return opened;
    }

    /** A server that was killed leaves its folder. Containers may share the place, so only the socket tells who still runs. */
    private static void deleteAbandoned(Path place, UserPrincipal owner) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(place, PREFIX + "*")) {
            for (Path folder : folders) {
                if (Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(owner) && isAbandoned(folder)) {
                    delete(folder.toFile());
                }
            }
        } catch (IOException | DirectoryIteratorException leftForTheNextStart) {
            // Another server is tidying up at the same moment.
        }
    }

    private static boolean isAbandoned(Path folder) {
        try (SocketChannel probe = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            // A frozen server would let it wait.
            probe.configureBlocking(false);
            probe.connect(UnixDomainSocketAddress.of(folder.resolve(NodeSocket.FILE)));
            return false;
        } catch (IOException e) {
            return e instanceof ConnectException;
        }
    }

    private static void delete(File folder) {
        new File(folder, NodeSocket.FILE).delete();
        folder.delete();
    }
}
