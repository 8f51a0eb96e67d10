package dev.catbell.listener.logging;

import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.jmx.MXBeanRegistry;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Tail}. Without a reader it has no buffer, and takes no lines. */
public final class TailService implements TailMXBean, Feature {
    private static final int RECENT_LINES = 500;

    /** Reads of both attributes within this time are taken for one scrape of a monitoring agent. */
    private static final long SCRAPE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final LogPipeline pipeline;
    private final LongSupplier nanos;
    private final AtomicReference<@Nullable TailBuffer> buffer = new AtomicReference<>();
    private final AtomicLong lastSequence = new AtomicLong();
    private volatile long lastRead;
    private OptionalLong unpairedCollecting = OptionalLong.empty();
    private @Nullable RevocableLease unpairedRecent;

    /** A lease that a read of {@code Recent} took, and how things stood before it. */
    private record RevocableLease(long takenAt, boolean wasCollecting, long earlierRead) {}

    public TailService(LogPipeline pipeline, LongSupplier nanos) {
        this.pipeline = pipeline;
        this.nanos = nanos;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(TailMXBean.class, this);
    }

    @Override
    public TailBatch getRecent() {
        TailBuffer lines = leaseUnlessScraped();
        if (lines == null) {
            return new TailBatch(List.of(), 0, 0);
        }
        TailBatch batch = lines.after(Math.max(0, lines.newest() - RECENT_LINES));
        return new TailBatch(batch.lines(), batch.last(), 0);
    }

    @Override
    public synchronized boolean getCollecting() {
        long now = nanos.getAsLong();
        RevocableLease lease = unpairedRecent;
        unpairedRecent = null;
        if (lease == null || lease.takenAt() != lastRead || now - lease.takenAt() > SCRAPE_NANOS) {
            unpairedCollecting = OptionalLong.of(now);
        } else if (lease.wasCollecting()) {
            lastRead = lease.earlierRead();
        } else {
            Optional.ofNullable(buffer.get()).ifPresent(this::release);
            pipeline.refresh();
        }
        return buffer.get() != null;
    }

    @Override
    public TailBatch read(long after) {
        TailBuffer lines = lease();
        // A number from the future was given out before a restart.
        return lines.after(after < 0 || after > lines.newest() ? lines.newest() : after);
    }

    /** Lets the lines go once the last reader has gone. */
    private boolean isLeased(TailBuffer lines) {
        if (nanos.getAsLong() - lastRead > TimeUnit.SECONDS.toNanos(LEASE_SECONDS)) {
            release(lines);
        }
        return lines.equals(buffer.get());
    }

    private void release(TailBuffer lines) {
        lastSequence.accumulateAndGet(lines.newest(), Math::max);
        buffer.compareAndSet(lines, null);
    }

    private synchronized @Nullable TailBuffer leaseUnlessScraped() {
        boolean scraped =
                unpairedCollecting.isPresent() && nanos.getAsLong() - unpairedCollecting.getAsLong() <= SCRAPE_NANOS;
        unpairedCollecting = OptionalLong.empty();
        if (scraped) {
            return buffer.get();
        }
        boolean wasCollecting = buffer.get() != null;
        long earlierRead = lastRead;
        TailBuffer lines = lease();
        // Taken after attaching, which is slow the first time.
        lastRead = nanos.getAsLong();
        unpairedRecent = new RevocableLease(lastRead, wasCollecting, earlierRead);
        return lines;
    }

    private synchronized TailBuffer lease() {
        lastRead = nanos.getAsLong();
        TailBuffer known = buffer.get();
        if (known != null) {
            return known;
        }
        TailBuffer lines = new TailBuffer(lastSequence.get(), Budget.TAIL.bytes());
        buffer.set(lines);
        pipeline.subscribe(LogLevel.ALL, lines::add, () -> isLeased(lines));
        return lines;
    }
}
