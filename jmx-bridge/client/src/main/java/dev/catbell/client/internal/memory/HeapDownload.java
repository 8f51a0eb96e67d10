package dev.catbell.client.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.memory.HeapDump;
import dev.catbell.api.memory.HeapDumpMXBean;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/** Brings a heap dump from a node into a file of this machine, which only the user can read. */
public final class HeapDownload {
    private HeapDownload() {}

    /**
     * Checks the way to a node and the room for its dump here, and gives about how large that will be.
     *
     * @throws CatbellException if either will not do
     */
    public static long check(Node node, Path file) {
        if (!(node.address() instanceof NodeAddress.Local || node.address() instanceof ExecAddress)) {
            throw new CatbellException(
                    "A heap dump holds the server's secrets, so it does not travel over a JMX port, HTTP or the relay."
                            + " Reach the node through ssh://, docker://, podman:// or k8s://, or run this on its machine.");
        }
        long expected = NewerFeatures.require("Heap dumps", node.bean(HeapDumpMXBean.class)::getExpectedBytes);
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        try {
            if (Files.exists(file)) {
                throw new CatbellException(file + " exists already. Name a new file.");
            }
            long room = Files.getFileStore(folder).getUsableSpace();
            // The node's own file may be on the same disk until this one is whole.
            long needed = node.address() instanceof NodeAddress.Local ? 2 * expected : expected;
            if (room < needed) {
                throw new CatbellException("The dump may need " + MemoryText.size(needed) + " in " + folder
                        + ", which has " + MemoryText.size(room) + ". Make room, or name a file on another disk.");
            }
            // Found now, and not after the server has been paused.
            Files.delete(AtomicFiles.createPrivate(draftOf(file)));
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
        return expected;
    }

    /** Takes the dump. The file is whole or absent, and the node keeps no copy. */
    public static HeapDump take(Node node, Path file, String author) {
        HeapDumpMXBean dumps = node.bean(HeapDumpMXBean.class);
        HeapDump dump = dumps.take(author);
        Path draft = draftOf(file);
        draft.toFile().deleteOnExit();
        try {
            try (OutputStream out = Files.newOutputStream(AtomicFiles.createPrivate(draft))) {
                for (long offset = 0; offset < dump.bytes(); ) {
                    byte[] part = Base64.getDecoder().decode(dumps.read(dump.id(), offset));
                    if (part.length == 0) {
                        throw new CatbellException(
                                "The dump ended after " + offset + " of " + dump.bytes() + " bytes. Take another.");
                    }
                    out.write(part);
                    offset += part.length;
                }
            }
            Files.move(draft, file);
            return dump;
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        } finally {
            boolean unused = draft.toFile().delete();
            discard(dumps, dump);
        }
    }

    private static void discard(HeapDumpMXBean dumps, HeapDump dump) {
        try {
            dumps.discard(dump.id());
        } catch (CatbellException unreachable) {
            // The node deletes a dump that nobody reads.
        }
    }

    private static Path draftOf(Path file) {
        return file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    }
}
