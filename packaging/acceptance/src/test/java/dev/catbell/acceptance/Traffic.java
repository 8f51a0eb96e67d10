package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.common.threads.DaemonThreads;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Sends requests from two threads, and fails when it is closed if any of them did. */
public final class Traffic implements AutoCloseable {
    private static final long PAUSE_NANOS = 3_000_000;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Queue<String> failures = new ConcurrentLinkedQueue<>();
    private final AtomicLong answered = new AtomicLong();
    private final List<Thread> threads;
    private volatile boolean closed;

    public Traffic(URI page) {
        threads = Stream.generate(() -> DaemonThreads.start("traffic", () -> send(page)))
                .limit(2)
                .toList();
    }

    /** Waits until some more requests have been answered. */
    public void awaitMore() {
        long before = answered.get();
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Shell.PATIENCE)
                .until(() -> answered.get() > before + 4 || !failures.isEmpty());
    }

    @Override
    public void close() {
        closed = true;
        await().atMost(Shell.PATIENCE).until(() -> threads.stream().noneMatch(Thread::isAlive));
        assertThat(failures).isEmpty();
        assertThat(answered).hasPositiveValue();
    }

    private void send(URI page) {
        while (!closed) {
            try {
                int status = http.send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.discarding())
                        .statusCode();
                if (status != 200) {
                    failures.add("status " + status);
                }
                answered.incrementAndGet();
            } catch (IOException | InterruptedException e) {
                failures.add(e.toString());
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }
}
