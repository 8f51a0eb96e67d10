package dev.catbell.listener.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ChangeKinds;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeClockTest {
    private static final String KEY = "clock.test.mode";
    private static final long MINUTE = 60_000;

    private final AtomicLong wall = new AtomicLong(1_800_000_000_000L);
    private final AtomicLong monotonic = new AtomicLong();
    private final AtomicLong slept = new AtomicLong();

    @TempDir
    Path state;

    @ParameterizedTest
    @ValueSource(longs = {-60, 60})
    void aChangeEndsByElapsedTimeWhenTheClockIsSet(long minutes) {
        try (InProcessNode node = withAChangeForTenMinutes()) {
            wall.addAndGet(minutes * MINUTE);

            pass(9, node);
            assertThat(System.getProperty(KEY)).isEqualTo("changed");
            pass(1, node);
            assertThat(System.getProperty(KEY)).isNull();
        }
    }

    @Test
    void aRestartAfterTheClockWasSetBackAddsNoTime() {
        try (InProcessNode node = withAChangeForTenMinutes()) {
            wall.addAndGet(-60 * MINUTE);
            pass(4, node);
        }

        try (InProcessNode node = new InProcessNode(state, clock())) {
            pass(5, node);
            assertThat(System.getProperty(KEY)).isEqualTo("changed");
            pass(1, node);
            assertThat(System.getProperty(KEY)).isNull();
        }
    }

    @Test
    void aLaptopsSleepCounts() {
        try (InProcessNode node = withAChangeForTenMinutes()) {
            wall.addAndGet(60 * MINUTE);
            slept.addAndGet(60 * MINUTE);

            pass(0, node);

            assertThat(System.getProperty(KEY)).isNull();
        }
    }

    private InProcessNode withAChangeForTenMinutes() {
        InProcessNode node = new InProcessNode(state, clock());
        node.changes.applyHere(ChangeKinds.CONFIG, KEY, "changed", "10m");
        return node;
    }

    private ChangeClock clock() {
        return new ChangeClock(wall::get, monotonic::get, () -> OptionalLong.of(monotonic.get() + slept.get()));
    }

    private void pass(int minutes, InProcessNode node) {
        wall.addAndGet(minutes * MINUTE);
        monotonic.addAndGet(minutes * MINUTE);
        node.engine.watch();
    }
}
