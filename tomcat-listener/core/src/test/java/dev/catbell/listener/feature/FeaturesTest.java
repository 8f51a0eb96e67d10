package dev.catbell.listener.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.listener.Nodes;
import dev.catbell.listener.host.ServerLog;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class FeaturesTest {
    private final List<String> events = new CopyOnWriteArrayList<>();

    @Test
    void featuresStopInReverse_andOneThatThrowsSkipsNoOther() {
        Features features = new Features(List.of(failing("a"), failing("b")), new ServerLog());

        features.configure();
        features.close();

        assertThat(events).containsExactly("a begins", "b begins", "b ends", "a ends");
    }

    @Test
    void workGoesOnAfterAnError_andBesideWorkThatBlocks() {
        Semaphore lock = new Semaphore(0);
        AtomicInteger turns = new AtomicInteger();
        AtomicReference<Thread> thread = new AtomicReference<>();
        Features features = new Features(
                List.of(
                        Feature.of(new PeriodicWork("stuck", Duration.ofMillis(1), lock::acquireUninterruptibly)),
                        Feature.of(new PeriodicWork("failing", Duration.ofMillis(1), () -> {
                            thread.set(Thread.currentThread());
                            turns.addAndGet(lock.getQueueLength());
                            throw new NoClassDefFoundError("planted");
                        }))),
                new ServerLog());

        features.startWork();
        try {
            await().atMost(Nodes.PATIENCE).until(() -> turns.get() > 3);
        } finally {
            lock.release(Integer.MAX_VALUE);
            features.stopWork();
        }

        assertThat(thread.get().isAlive()).isFalse();
    }

    private Feature failing(String name) {
        return new Feature() {
            @Override
            public void configure() {
                events.add(name + " begins");
                throw new NoClassDefFoundError("planted");
            }

            @Override
            public void close() {
                events.add(name + " ends");
                throw new OutOfMemoryError("planted");
            }
        };
    }
}
