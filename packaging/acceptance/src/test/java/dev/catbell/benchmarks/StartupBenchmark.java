package dev.catbell.benchmarks;

import static org.awaitility.Awaitility.await;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.testkit.TestTomcat;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * From launching Tomcat to the demo shop's first answer, with and without the listener. The machine's speed changes by
 * more than the listener costs from one start to the next. So the two servers take turns of half a second, in which the
 * other is suspended, and each is timed by its own turns.
 */
final class StartupBenchmark {
    private static final int ROUNDS = 20;
    private static final int TURN_MILLIS = 500;

    private StartupBenchmark() {}

    static void run(Bench bench) throws Exception {
        Samples with = new Samples();
        Samples without = new Samples();
        try (TestTomcat listening = bench.shop(true).start();
                TestTomcat plain = bench.shop(false).start()) {
            // That first start has unpacked the WARs.
            listening.stop();
            plain.stop();
            for (int round = 0; round < ROUNDS; round++) {
                Start withListener = new Start(listening);
                Start bare = new Start(plain);
                Deque<Start> waiting =
                        new ArrayDeque<>(round % 2 == 0 ? List.of(withListener, bare) : List.of(bare, withListener));
                while (!waiting.isEmpty()) {
                    Start next = waiting.remove();
                    if (!next.takeTurn()) {
                        waiting.add(next);
                    }
                }
                with.add(withListener.millis);
                without.add(bare.millis);
            }
        }
        with.printPairedWith("Demo shop's start-up with the listener", "without", without, "ms", "at most 1.03");
    }

    private static final class Start {
        private final TestTomcat tomcat;
        private @Nullable Future<?> answer;
        double millis;

        Start(TestTomcat tomcat) {
            this.tomcat = tomcat;
        }

        /** Tells whether the shop has answered. The server is then stopped, and otherwise suspended. */
        boolean takeTurn() throws Exception {
            long began = System.nanoTime();
            if (answer == null) {
                tomcat.launch();
                answer = CompletableFuture.runAsync(
                        () -> firstAnswer(tomcat), work -> DaemonThreads.start("client", work));
            } else {
                tomcat.thaw();
            }
            try {
                answer.get(TURN_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException turnIsOver) {
                tomcat.freeze();
                millis += (System.nanoTime() - began) / 1e6;
                return false;
            }
            millis += (System.nanoTime() - began) / 1e6;
            tomcat.stop();
            return true;
        }
    }

    /** The port is bound early, so the request waits in its backlog and nothing polls meanwhile. */
    private static void firstAnswer(TestTomcat tomcat) {
        tomcat.awaitConsole("Initializing ProtocolHandler");
        int status = await().atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .until(() -> tomcat.get("/occ/v2/basesites").statusCode(), Objects::nonNull);
        if (status != 200) {
            throw new IllegalStateException("The shop answered " + status);
        }
    }
}
