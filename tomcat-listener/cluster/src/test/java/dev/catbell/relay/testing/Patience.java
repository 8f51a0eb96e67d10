package dev.catbell.relay.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;

/** Waits long enough for a loaded machine. */
public final class Patience {
    public static final Duration LIMIT = Duration.ofSeconds(150);

    private Patience() {}

    public static void eventually(ThrowingRunnable assertion) {
        await().dontCatchUncaughtExceptions()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(200))
                .atMost(LIMIT)
                .untilAsserted(assertion);
    }
}
