package dev.catbell.listener.logging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TailServiceTest {
    private final AtomicLong nanos = new AtomicLong();
    private final Scopes scopes = new Scopes(getClass().getClassLoader());
    private final LogPipeline pipeline =
            new LogPipeline(new LogStores(scopes), scopes, KnownSecrets::new, new Fuses(nanos::get), new ServerLog());
    private final TailService tail = new TailService(pipeline, nanos::get);

    @AfterEach
    void detach() {
        pipeline.close();
    }

    @Test
    void longLinesInAnyScriptMakeRoomByTheirBytes() {
        TailBuffer buffer = new TailBuffer(0, 100_000);
        for (int line = 0; line < 100; line++) {
            buffer.add(event("я".repeat(50_000)));
        }

        TailBatch batch = buffer.after(0);

        assertThat(batch.lines().stream()
                        .mapToInt(line -> 2 * line.message().length())
                        .sum())
                .isBetween(80_000, 100_000);
        assertThat(batch.lines().size() + batch.dropped()).isEqualTo(100);
    }

    @Test
    void anArgumentOfTheApplicationIsNotFormattedOnceMore_butAPlainValueIs() {
        AtomicInteger calls = new AtomicInteger();
        Object cart = new Object() {
            @Override
            public String toString() {
                return "cart-" + calls.incrementAndGet();
            }
        };
        Logger logger = Logger.getLogger("tail.test");
        logger.setLevel(Level.FINE);
        long last = tail.read(-1).last();

        logger.log(Level.FINE, "{0} has {1} items in {2}", new Object[] {cart, 3, Locale.GERMANY.getCountry()});

        assertThat(tail.read(last).lines())
                .extracting(LogLine::message)
                .containsExactly("<" + cart.getClass().getName() + "> has 3 items in DE");
        assertThat(calls).hasValue(0);
    }

    @Test
    void isAttachedOnlyWhileSomebodyReads() {
        Logger root = Logger.getLogger("");
        int handlers = root.getHandlers().length;

        tail.read(-1);
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(TailMXBean.LEASE_SECONDS));
        pipeline.refresh();
        assertThat(root.getHandlers()).hasSize(handlers + 1);

        nanos.incrementAndGet();
        pipeline.refresh();
        assertThat(root.getHandlers()).hasSize(handlers);
    }

    @Test
    void everyLineOfManyWritersIsEitherReadOnceOrCountedAsDropped() {
        TailBuffer buffer = new TailBuffer(0, 1 << 20);
        List<Thread> writers = Stream.generate(() -> DaemonThreads.start(
                        "writer", () -> IntStream.range(0, 20_000).forEach(line -> buffer.add(event("m")))))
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

    private CapturedEvent event(String message) {
        return pipeline.capture(new LoggedEvent("JUL", 0, LogLevel.INFO, "a", "t", message, null));
    }
}
