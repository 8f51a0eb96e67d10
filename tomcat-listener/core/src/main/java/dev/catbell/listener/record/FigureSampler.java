package dev.catbell.listener.record;

import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.record.RecordedFigures;
import dev.catbell.common.record.RecordStream;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.ProcessMemory;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestObserver;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.apache.catalina.connector.Response;
import org.jspecify.annotations.Nullable;

/** Gathers the figures of ten seconds and of five minutes. On a request's thread, it only counts. */
final class FigureSampler implements RequestObserver {
    private static final long FINE_MILLIS = TimeUnit.SECONDS.toMillis(10);
    private static final long COARSE_MILLIS = TimeUnit.MINUTES.toMillis(5);
    private static final long POINT_MILLIS = TimeUnit.SECONDS.toMillis(2);
    private static final int SERVER_ERROR = 500;

    private final Fuse fuse;
    private final LongAdder requests = new LongAdder();
    private final LongAdder errors = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private long sampledAt;
    private long oldGeneration = -1;
    private @Nullable RecordedFigures coarse;

    FigureSampler(Fuse fuse) {
        this.fuse = fuse;
    }

    @Override
    public Fuse fuse() {
        return fuse;
    }

    @Override
    public void ended(RequestContext request, @Nullable Response response) {
        requests.increment();
        nanos.add(request.nanos());
        if (request.status() >= SERVER_ERROR) {
            errors.increment();
        }
    }

    /** Writes the spans that are over, or with {@code last} whatever it has. */
    void sample(long now, Supplier<List<HealthPoint>> health, RecordWriter writer, boolean last) {
        if (sampledAt == 0 || now < sampledAt) {
            sampledAt = now;
        }
        // Spans end by the clock, so that those of several nodes belong together.
        if (now / FINE_MILLIS == sampledAt / FINE_MILLIS && !last) {
            return;
        }
        boolean afterGap = now - sampledAt > 2 * FINE_MILLIS;
        boolean coarseIsOver = now / COARSE_MILLIS != sampledAt / COARSE_MILLIS;
        RecordedFigures fine = figures(now, afterGap ? FINE_MILLIS : now - sampledAt, health.get());
        sampledAt = now;
        writer.append(RecordStream.FIGURES, now, fine);
        if (afterGap && coarse != null) {
            writer.append(RecordStream.TREND, now, coarse);
            coarse = null;
        }
        coarse = coarse == null ? fine : coarse.followedBy(fine);
        if (coarseIsOver || last) {
            writer.append(RecordStream.TREND, now, coarse);
            coarse = null;
        }
    }

    private RecordedFigures figures(long now, long millis, List<HealthPoint> points) {
        RecordedFigures health = points.stream()
                .filter(point -> point.time() > now - millis)
                .map(point -> RecordedFigures.of(point, POINT_MILLIS))
                .reduce(RecordedFigures::followedBy)
                .orElse(RecordedFigures.of(
                        new HealthPoint(
                                now, -1, -1, -1, -1, Runtime.getRuntime().maxMemory(), -1, -1),
                        0));
        // The figure stays as it is until the old generation is collected again, and only a fresh one tells anything.
        long collected = ProcessMemory.oldGenerationAfterCollection();
        long live = collected == oldGeneration || oldGeneration < 0 ? -1 : collected;
        oldGeneration = collected;
        boolean counted = fuse.isOn();
        return new RecordedFigures(
                now,
                millis,
                health.busyThreads(),
                health.busyConnections(),
                health.sessions(),
                health.heapAfterCollection(),
                live,
                health.heapMax(),
                health.collectionPercent(),
                health.processorPercent(),
                ProcessMemory.metaspace().getUsed(),
                ProcessMemory.resident(),
                counted ? requests.sumThenReset() : -1,
                counted ? errors.sumThenReset() : -1,
                counted ? Math.round(nanos.sumThenReset() / 1e6) : -1);
    }
}
