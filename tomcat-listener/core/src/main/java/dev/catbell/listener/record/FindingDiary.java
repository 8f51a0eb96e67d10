package dev.catbell.listener.record;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.record.RecordedThreads;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Headroom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Notes when each finding begins and ends. One that comes and goes counts as one. */
final class FindingDiary {
    private static final long OVER_AFTER_MILLIS = TimeUnit.SECONDS.toMillis(30);
    private static final long BETWEEN_SUMMARIES_MILLIS = TimeUnit.SECONDS.toMillis(30);
    private static final int MOST_STACKS = 12;
    private static final int MOST_FRAMES = 30;
    private static final int MOST_NAMES = 3;

    private final Supplier<ThreadSummary> threads;
    private final Map<String, Lasting> lasting = new HashMap<>();
    private long summarizedAt;
    private volatile @Nullable RecordedEvent lastAlarm;

    private record Lasting(HealthFinding finding, long began, long seen) {
        RecordedEvent end(String subject) {
            return new RecordedEvent(
                    seen,
                    RecordedEvent.OVER,
                    subject,
                    finding.alarm(),
                    finding.title(),
                    "It lasted " + Durations.formatMillis(Math.max(1000, seen - began)) + ".");
        }
    }

    FindingDiary(Supplier<ThreadSummary> threads) {
        this.threads = threads;
    }

    /** The end of the alarm that was seen last, which may be going on. */
    @Nullable
    RecordedEvent lastAlarm() {
        return lastAlarm;
    }

    void note(long now, List<HealthFinding> findings, RecordWriter writer) {
        HealthFinding fresh = null;
        for (HealthFinding finding : findings) {
            String subject = (finding.kind() + " " + finding.subject()).strip();
            Lasting before = lasting.get(subject);
            boolean news =
                    before == null || (finding.alarm() && !before.finding().alarm());
            Lasting after = before == null
                    ? new Lasting(finding, now, now)
                    : new Lasting(news ? finding : before.finding(), before.began(), now);
            lasting.put(subject, after);
            if (finding.alarm()) {
                lastAlarm = after.end(subject);
            }
            if (news) {
                writer.append(
                        RecordStream.EVENTS,
                        now,
                        new RecordedEvent(
                                now,
                                RecordedEvent.FINDING,
                                subject,
                                finding.alarm(),
                                finding.title(),
                                finding.evidence()));
                fresh = fresh == null ? finding : fresh;
            }
        }
        for (Map.Entry<String, Lasting> one : Map.copyOf(lasting).entrySet()) {
            if (now - one.getValue().seen() > OVER_AFTER_MILLIS) {
                lasting.remove(one.getKey());
                writer.append(RecordStream.EVENTS, now, one.getValue().end(one.getKey()));
            }
        }
        // Last, and only where there is room, since the finding may be that there is none.
        if (fresh != null
                && now - summarizedAt > BETWEEN_SUMMARIES_MILLIS
                && Headroom.shortage(2 * Budget.ANSWER.bytes(), Headroom.FOR_NEW_CLASSES) == null) {
            summarizedAt = now;
            writer.append(RecordStream.THREADS, now, new RecordedThreads(fresh.title(), shortened(threads.get(), now)));
        }
    }

    private static ThreadSummary shortened(ThreadSummary whole, long now) {
        return new ThreadSummary(
                now,
                whole.threads(),
                whole.idle(),
                first(whole.deadlocks(), MOST_NAMES),
                first(whole.blockers(), MOST_NAMES),
                first(whole.busiest(), MOST_NAMES),
                whole.measuredMillis(),
                whole.stacks().stream()
                        .filter(stack -> !stack.idle())
                        .limit(MOST_STACKS)
                        .map(stack -> new FoldedStack(
                                stack.count(),
                                first(stack.threads(), MOST_NAMES),
                                stack.place(),
                                false,
                                first(stack.frames(), MOST_FRAMES)))
                        .toList(),
                whole.blindSpots());
    }

    private static <T> List<T> first(List<T> all, int most) {
        return all.stream().limit(most).toList();
    }
}
