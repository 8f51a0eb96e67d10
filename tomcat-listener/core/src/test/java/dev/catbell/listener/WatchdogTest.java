package dev.catbell.listener;

import static org.awaitility.Awaitility.await;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    @Test
    void goesOnAfterAnError() {
        AtomicInteger rounds = new AtomicInteger();
        Watchdog watchdog = new Watchdog(
                () -> {
                    rounds.incrementAndGet();
                    throw new OutOfMemoryError("planted");
                },
                () -> 0);
        watchdog.start();
        try {
            await().atMost(Nodes.PATIENCE).until(() -> rounds.get() > 1);
        } finally {
            watchdog.stop();
        }
    }
}
