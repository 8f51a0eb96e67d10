package dev.catbell.benchmarks;

import static org.awaitility.Awaitility.await;

import dev.catbell.testkit.TestTomcat;
import java.time.Duration;
import java.util.Objects;

/** From launching Tomcat to the demo shop's first answer, with and without the listener, in turn. */
final class StartupBenchmark {
    private static final int ROUNDS = 20;

    private StartupBenchmark() {}

    static void run(Bench bench) throws Exception {
        Samples with = new Samples();
        Samples without = new Samples();
        try (TestTomcat listening = bench.shop(true).start();
                TestTomcat plain = bench.shop(false).start()) {
            // That first start has unpacked the WARs.
            listening.stop();
            plain.stop();
            for (int turn = 0; turn < 2 * ROUNDS; turn++) {
                // With, without, without, with: a drift of the machine falls on both alike.
                boolean listenersTurn = turn % 4 == 0 || turn % 4 == 3;
                TestTomcat tomcat = listenersTurn ? listening : plain;
                (listenersTurn ? with : without).time(() -> {
                    tomcat.launch().awaitConsole("Initializing ProtocolHandler");
                    firstAnswer(tomcat);
                });
                tomcat.stop();
            }
        }
        with.printPairedWith("Demo shop's start-up with the listener", "without", without, "ms", "at most 1.03");
    }

    /** The port is bound early, so the request waits in its backlog and nothing polls meanwhile. */
    private static void firstAnswer(TestTomcat tomcat) {
        int status = await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> tomcat.get("/occ/v2/basesites").statusCode(), Objects::nonNull);
        if (status != 200) {
            throw new IllegalStateException("The shop answered " + status);
        }
    }
}
