package dev.catbell.listener.exceptions;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.RequestValues;
import dev.catbell.listener.logging.LogLines;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One group while it is counted. The recorder's lock guards it. */
final class GroupTally {
    private static final int MOST_ROUTES = 5;
    private static final int TRACES_A_SECOND = 5;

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
    private Masked<ExceptionSample> sample;

    GroupTally(GroupKey key, ExceptionSample firstSample) {
        this.key = key;
        id = key.id();
        fingerprint = key.fingerprint();
        first = firstSample.time();
        sample = masking(firstSample);
    }

    void count(long time, String reportedBy) {
        count++;
        last = Math.max(last, time);
        logger = logger.isEmpty() ? reportedBy : logger;
    }

    /** Takes what any report of a member tells, also a repeated one. */
    void note(LogLevel reported, boolean escapedARequest, Optional<String> route) {
        level = reported.compareTo(level) > 0 ? reported : level;
        escaped += escapedARequest ? 1 : 0;
        if (routes.size() < MOST_ROUTES) {
            route.map(LogLines::name).ifPresent(routes::add);
        }
    }

    void sample(ExceptionSample newer) {
        sample = masking(newer);
    }

    /** The group as it is now. Its sample is masked only when that is asked for, outside the lock. */
    Function<ExceptionGroup.Novelty, ExceptionGroup> snapshot() {
        Masked<ExceptionSample> shown = sample;
        String by = logger;
        String worst = level.name();
        List<String> where = List.copyOf(routes);
        long all = count;
        long escapes = escaped;
        long newest = last;
        return novelty -> new ExceptionGroup(
                id,
                key.type(),
                key.place(),
                key.own(),
                by,
                worst,
                all,
                escapes,
                first,
                newest,
                novelty,
                where,
                shown.get());
    }

    private static Masked<ExceptionSample> masking(ExceptionSample raw) {
        return new Masked<>(() -> new ExceptionSample(
                raw.time(),
                RequestValues.maskThreadName(raw.thread()),
                RequestValues.maskText(raw.message()),
                RequestValues.maskText(raw.logged()),
                RequestValues.maskText(raw.trace())));
    }
}
