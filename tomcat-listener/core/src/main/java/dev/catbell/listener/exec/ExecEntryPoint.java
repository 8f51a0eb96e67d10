package dev.catbell.listener.exec;

import dev.catbell.api.node.Hook;
import dev.catbell.common.exec.NodeSocket;
import dev.catbell.common.process.SystemFamily;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import dev.catbell.listener.http.LazyJolokiaAgent;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Listens on a Unix domain socket, in a folder that only the server's user may enter. The app's helper finds it through
 * {@code /proc}, and joins it to the pipe of the user's container tool. It opens no port.
 */
public final class ExecEntryPoint implements Feature {
    private static final String HOOK = "Exec connector";
    private static final int MOST_CLIENTS = 16;
    private static final int MOST_CALLS_AT_ONCE = 16;
    private static final int IDLE_SECONDS = 30;
    private static final int STOP_MILLIS = 2000;
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final ListenerSettings settings;
    private final Supplier<Path> stateFolder;
    private final LazyJolokiaAgent jolokia;
    private final ServerLog log;
    private final Map<NodeSocket, Thread> clients = new ConcurrentHashMap<>();
    private @Nullable Thread acceptor;
    private volatile boolean closed;
    private volatile List<Hook> hooks = List.of();

    public ExecEntryPoint(
            ListenerSettings settings, Supplier<Path> stateFolder, LazyJolokiaAgent jolokia, ServerLog log) {
        this.settings = settings;
        this.stateFolder = stateFolder;
        this.jolokia = jolokia;
        this.log = log;
    }

    /** The helper knows a node by the name of this thread. */
    @Override
    public synchronized void configure() {
        if (acceptor == null
                && SystemFamily.LINUX.isCurrent()
                && settings.flag("execConnector", settings.flag("localConnector", true))) {
            acceptor = DaemonThreads.start("exec", () -> log.guard("serve the exec connector", this::listen));
        }
    }

    /** Nothing while it works. */
    @Override
    public List<Hook> hooks() {
        return hooks;
    }

    @Override
    public synchronized void close() {
        closed = true;
        ThreadShutdown.stop(acceptor, STOP_MILLIS);
    }

    private void listen() {
        ThreadPoolExecutor calls = new ThreadPoolExecutor(
                0,
                MOST_CALLS_AT_ONCE,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new SynchronousQueue<>(),
                new DaemonThreads("call"));
        try (SocketFolder folder = SocketFolder.open(stateFolder)) {
            while (!closed) {
                accept(folder.server(), calls);
            }
        } catch (IOException e) {
            if (!closed) {
                hooks = List.of(new Hook(
                        HOOK, false, "No folder takes its socket: " + e.getMessage() + ". Make /tmp writable."));
            }
        } finally {
            Thread.interrupted();
            // A call is not interrupted, because that would close a file that it is writing.
            calls.shutdown();
            clients.values().forEach(reader -> ThreadShutdown.stop(reader, STOP_MILLIS));
        }
    }

    private void accept(ServerSocketChannel server, Executor calls) throws ClosedChannelException {
        try {
            NodeSocket socket = new NodeSocket(server.accept());
            if (clients.size() >= MOST_CLIENTS) {
                socket.close();
                return;
            }
            Thread reader = new DaemonThreads("pipe").newThread(() -> {
                log.guard("serve a pipe", new PipeClient(socket, calls, jolokia));
                clients.remove(socket);
            });
            clients.put(socket, reader);
            start(reader, socket);
        } catch (ClosedChannelException stopping) {
            throw stopping;
        } catch (IOException | OutOfMemoryError outOfFilesOrThreads) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private void start(Thread reader, NodeSocket socket) throws IOException {
        try {
            reader.start();
        } catch (OutOfMemoryError noThread) {
            clients.remove(socket);
            socket.close();
        }
    }
}
