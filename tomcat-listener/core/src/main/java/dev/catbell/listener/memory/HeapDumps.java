package dev.catbell.listener.memory;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.catbell.api.memory.HeapDump;
import dev.catbell.api.memory.HeapDumpMXBean;
import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.text.Durations;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.ProcessMemory;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=HeapDump}. The file is deleted as it is opened, so that no copy is left however the server ends. */
public final class HeapDumps implements HeapDumpMXBean, Feature {
    private static final int PART_BYTES = 256 << 10;
    private static final long UNREAD_SECONDS = 120;
    private static final int MEGABYTE = 1 << 20;

    /** The server needs its disk too. */
    private static final long LEFT_FREE = 100L * MEGABYTE;

    private final StateFolder state;
    private final ChangeHistory history;
    private @Nullable Waiting waiting;

    private record Waiting(String id, FileChannel file, Semaphore reads, Thread watcher) {}

    public HeapDumps(StateFolder state, ChangeHistory history) {
        this.state = state;
        this.history = history;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(HeapDumpMXBean.class, this);
    }

    /** A dump's references are twice as wide as the heap's, and what is in use includes garbage. */
    @Override
    public long getExpectedBytes() {
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 2 * 3 + 10L * MEGABYTE;
    }

    @Override
    public synchronized HeapDump take(String author) {
        if (waiting != null) {
            throw new IllegalStateException("Another dump of this node is being read. Try again when that has ended.");
        }
        Path folder = state.path().resolve("dump");
        Path file = folder.resolve("heap.hprof");
        try {
            AtomicFiles.createPrivateFolder(folder);
            // A server that was killed while it dumped has left this.
            Files.deleteIfExists(file);
            requireRoom(folder);
            long began = System.nanoTime();
            ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class)
                    .dumpHeap(file.toString(), true);
            long pause = Math.max(1, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
            history.note(
                    "heap-dump",
                    "heap",
                    author,
                    "It paused the server for up to " + Durations.formatMillis(pause) + ".");
            long bytes = Files.size(file);
            String id = UUID.randomUUID().toString();
            Semaphore reads = new Semaphore(0);
            waiting = new Waiting(
                    id,
                    FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE),
                    reads,
                    DaemonThreads.start("dump", () -> discardOnceUnread(id, reads)));
            return new HeapDump(id, bytes, pause);
        } catch (IOException e) {
            throw new IllegalStateException(FileErrors.explain("write", file, e).getMessage(), e);
        } finally {
            if (waiting == null) {
                boolean unused = file.toFile().delete();
            }
        }
    }

    @Override
    public synchronized String read(String id, long offset) {
        if (waiting == null || !waiting.id().equals(id)) {
            throw new IllegalStateException(
                    "The dump is gone, because nobody read it for two minutes or the node restarted. Take another.");
        }
        waiting.reads().release();
        try {
            ByteBuffer part = ByteBuffer.allocate(Math.min(PART_BYTES, Budget.ANSWER.count(6)));
            int bytes = Math.max(0, waiting.file().read(part, offset));
            return US_ASCII.decode(Base64.getEncoder().encode(part.flip().limit(bytes)))
                    .toString();
        } catch (IOException e) {
            throw new IllegalStateException("The dump could not be read: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized void discard(String id) {
        if (waiting != null && waiting.id().equals(id)) {
            close();
        }
    }

    @Override
    public synchronized void close() {
        Waiting ending = waiting;
        waiting = null;
        try {
            if (ending != null) {
                ending.watcher().interrupt();
                ending.file().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void requireRoom(Path folder) throws IOException {
        FileStore disk = Files.getFileStore(folder);
        long room = disk.getUsableSpace();
        if (disk.type().equals("tmpfs")) {
            // What lies there counts against the container's limit.
            room = Math.min(room, ProcessMemory.limit().map(MemoryLimit::room).orElse(room));
        }
        long needed = getExpectedBytes() + LEFT_FREE;
        if (room < needed) {
            throw new IllegalStateException(
                    "The dump may need " + needed / MEGABYTE + " MB in " + folder + " on the node, which has "
                            + room / MEGABYTE + " MB. Make room, or put the listener's stateDir on a larger disk.");
        }
    }

    private void discardOnceUnread(String id, Semaphore reads) {
        try {
            while (reads.tryAcquire(UNREAD_SECONDS, TimeUnit.SECONDS)) {
                reads.drainPermits();
            }
            discard(id);
        } catch (InterruptedException discarded) {
            Thread.currentThread().interrupt();
        }
    }
}
