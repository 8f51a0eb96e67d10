package dev.catbell.listener.exceptions;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.ShownText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One group while it is counted. The recorder's lock guards it. */
final class GroupTally {
    private static final int MOST_ROUTES = 5;
    private static final int TRACES_A_SECOND = 5;
    private static final int BYTES_PER_GROUP = 1200;
    private static final int BYTES_OF_A_SHORT_SAMPLE = 1600;
    private static final int SHORT_MESSAGE = 120;

    final GroupKey key;
    final String id;
    final String fingerprint;
    final RateLimit traces = new RateLimit(TRACES_A_SECOND);

    private final long first;
    private final Set<String> routes = new LinkedHashSet<>();
    private String logger = "";
    private LogLevel level = LogLevel.WARN;
    private long count;
    private long escaped;
    private long last;
    private ExceptionSample sample;
    private long sampleBytes;
    private long ownBytes;

    GroupTally(GroupKey key, long time) {
        this.key = key;
        id = key.id();
        fingerprint = key.fingerprint();
        first = time;
        sample = new ExceptionSample(time, "", "", "", "");
        ownBytes = BYTES_PER_GROUP
                + Budget.bytesOf(key.type(), key.place(), key.variant(), key.logger(), key.detail(), key.work());
    }

    void count(long time, String reportedBy) {
        count++;
        last = Math.max(last, time);
        if (logger.isEmpty() && !reportedBy.isEmpty()) {
            logger = reportedBy;
            ownBytes += Budget.bytesOf(logger);
        }
    }

    /** Takes what any report of a member tells, also a repeated one. */
    void note(LogLevel reported, boolean escapedARequest, Optional<String> route) {
        level = reported.compareTo(level) > 0 ? reported : level;
        escaped += escapedARequest ? 1 : 0;
        if (route.isPresent() && routes.size() < MOST_ROUTES && routes.add(route.get())) {
            ownBytes += Budget.bytesOf(route.get());
        }
    }

    boolean hasSample() {
        return sampleBytes > 0;
    }

    void sample(ExceptionSample newer) {
        sample = newer;
        sampleBytes = Budget.bytesOf(newer.thread(), newer.message(), newer.logged(), newer.trace());
    }

    /** Keeps the count and the place, and gives up most of the sample's room. */
    void shortenSample() {
        if (sampleBytes > BYTES_OF_A_SHORT_SAMPLE) {
            sample(new ExceptionSample(
                    sample.time(),
                    sample.thread(),
                    ShownText.cut(sample.message(), SHORT_MESSAGE),
                    ShownText.cut(sample.logged(), SHORT_MESSAGE),
                    sample.trace().isEmpty() ? "" : key.type() + "\n\t... frames left out, for want of room\n"));
        }
    }

    long bytes() {
        return ownBytes + sampleBytes;
    }

    /** The group as it is now. Its novelty is asked for outside the lock, since that may read a file. */
    Function<ExceptionGroup.Novelty, ExceptionGroup> snapshot() {
        ExceptionSample shown = sample;
        String by = logger;
        String worst = level.name();
        List<String> where = List.copyOf(routes);
        long all = count;
        long escapes = escaped;
        long newest = last;
        return novelty -> new ExceptionGroup(
                id,
                key.type(),
                key.shownPlace(),
                key.own(),
                by,
                worst,
                all,
                escapes,
                first,
                newest,
                novelty,
                where,
                shown);
    }
}
