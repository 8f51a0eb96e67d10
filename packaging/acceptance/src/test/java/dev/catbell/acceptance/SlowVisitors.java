package dev.catbell.acceptance;

import static org.awaitility.Awaitility.await;

import dev.catbell.common.threads.DaemonThreads;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Keeps some requests under way in the sample Spring Boot shop, each held for a moment in its filter, and notes the replies. */
public final class SlowVisitors implements AutoCloseable {
    private static final int VISITORS = 12;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Queue<String> bodies = new ConcurrentLinkedQueue<>();
    private final List<Thread> threads;
    private volatile boolean closed;

    public SlowVisitors(URI page) {
        HttpRequest request =
                HttpRequest.newBuilder(page).header("X-Delay", "100").build();
        threads = Stream.generate(() -> DaemonThreads.start("visitor", () -> visit(request)))
                .limit(VISITORS)
                .toList();
    }

    /** Waits for as many further replies as there can be requests under way, and some more. */
    public void awaitMore() {
        int before = bodies.size();
        await().atMost(Shell.PATIENCE).until(() -> bodies.size() > before + 2 * VISITORS);
    }

    public List<String> bodies() {
        return List.copyOf(bodies);
    }

    @Override
    public void close() {
        closed = true;
        await().atMost(Shell.PATIENCE).until(() -> threads.stream().noneMatch(Thread::isAlive));
    }

    private void visit(HttpRequest request) {
        while (!closed) {
            try {
                bodies.add(
                        http.send(request, HttpResponse.BodyHandlers.ofString()).body());
            } catch (IOException | InterruptedException notOpenYet) {
                LockSupport.parkNanos(20_000_000);
            }
        }
    }
}
