package dev.catbell.listener.logging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TailServiceTest {
    @Test
    void isAttachedOnlyWhileSomebodyReads() {
        ServerLog log = new ServerLog();
        AtomicLong nanos = new AtomicLong();
        TailService tail = new TailService(new LogStores(new Scopes(getClass().getClassLoader())), nanos::get, log);
        Logger root = Logger.getLogger("");
        int handlers = root.getHandlers().length;

        tail.read(-1);
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(TailMXBean.LEASE_SECONDS));
        tail.refresh();
        assertThat(root.getHandlers()).hasSize(handlers + 1);

        nanos.incrementAndGet();
        tail.refresh();
        assertThat(root.getHandlers()).hasSize(handlers);
    }

    @Test
    void everyLineOfManyWritersIsEitherReadOnceOrCountedAsDropped() {
        TailBuffer buffer = new TailBuffer(0);
        List<Thread> writers = Stream.generate(() -> DaemonThreads.start(
                        "writer",
                        () -> IntStream.range(0, 20_000)
                                .forEach(line ->
                                        buffer.add(new LoggedEvent("JUL", 0, LogLevel.INFO, "a", "t", "m", null)))))
                .limit(4)
                .toList();
        Set<Long> seen = new HashSet<>();
        long dropped = 0;
        long last = 0;
        while (last < writers.size() * 20_000L) {
            TailBatch batch = buffer.after(last);
            assertThat(batch.lines()).allMatch(line -> seen.add(line.sequence()));
            dropped += batch.dropped();
            last = batch.last();
        }

        assertThat(seen.size() + dropped).isEqualTo(80_000);
    }

    @Test
    void anAgentThatReadsEveryAttributeInEitherOrderLeavesItOff() {
        AtomicLong nanos = new AtomicLong();
        TailService tail =
                new TailService(new LogStores(new Scopes(getClass().getClassLoader())), nanos::get, new ServerLog());
        Logger root = Logger.getLogger("");
        int handlers = root.getHandlers().length;

        tail.getCollecting();
        tail.getRecent();
        assertThat(root.getHandlers()).hasSize(handlers);

        nanos.addAndGet(TimeUnit.SECONDS.toNanos(1));
        tail.getRecent();
        assertThat(root.getHandlers()).hasSize(handlers + 1);
        tail.getCollecting();
        assertThat(root.getHandlers()).hasSize(handlers);
    }
}
