package dev.catbell.listener.logging;

import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.listener.host.ServerLog;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Tail}. Without a reader it has no buffer and is attached to nothing. */
public final class TailService implements TailMXBean {
    private static final int RECENT_LINES = 500;

    /** Reads of both attributes within this time are taken for one scrape of a monitoring agent. */
    private static final long SCRAPE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final LogStores stores;
    private final LongSupplier nanos;
    private final ServerLog log;
    private @Nullable LogTaps taps;
    private @Nullable TailBuffer buffer;
    private long lastSequence;
    private long lastRead;
    private OptionalLong unpairedCollecting = OptionalLong.empty();
    private @Nullable RevocableLease unpairedRecent;

    /** A lease that a read of {@code Recent} took, and how things stood before it. */
    private record RevocableLease(long takenAt, boolean wasCollecting, long earlierRead) {}

    public TailService(LogStores stores, LongSupplier nanos, ServerLog log) {
        this.nanos = nanos;
        this.stores = stores;
        this.log = log;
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
            close();
        }
        return buffer != null;
    }

    @Override
    public TailBatch read(long after) {
        TailBuffer lines = lease();
        // A number from the future was given out before a restart.
        return lines.after(after < 0 || after > lines.newest() ? lines.newest() : after);
    }

    /** Follows webapps and their configurations, and stops collecting once the last reader has gone. */
    public synchronized void refresh() {
        if (taps == null) {
            return;
        }
        if (nanos.getAsLong() - lastRead > TimeUnit.SECONDS.toNanos(LEASE_SECONDS)) {
            close();
        } else {
            taps.refresh();
        }
    }

    public synchronized void close() {
        if (buffer != null && taps != null) {
            taps.close();
            taps = null;
            lastSequence = buffer.newest();
            buffer = null;
        }
    }

    private synchronized @Nullable TailBuffer leaseUnlessScraped() {
        boolean scraped =
                unpairedCollecting.isPresent() && nanos.getAsLong() - unpairedCollecting.getAsLong() <= SCRAPE_NANOS;
        unpairedCollecting = OptionalLong.empty();
        if (scraped) {
            return buffer;
        }
        boolean wasCollecting = buffer != null;
        long earlierRead = lastRead;
        TailBuffer lines = lease();
        // Taken after attaching, which is slow the first time.
        lastRead = nanos.getAsLong();
        unpairedRecent = new RevocableLease(lastRead, wasCollecting, earlierRead);
        return lines;
    }

    private synchronized TailBuffer lease() {
        lastRead = nanos.getAsLong();
        if (buffer == null) {
            buffer = new TailBuffer(lastSequence);
            taps = LogTaps.forTail(stores, buffer::add, log);
            taps.refresh();
        }
        return buffer;
    }
}
