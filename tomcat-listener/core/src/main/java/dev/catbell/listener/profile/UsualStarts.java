package dev.catbell.listener.profile;

import dev.catbell.api.startup.StartActivity;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.common.text.Durations;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** What the earlier good starts of one thing took, by which a new one is judged. */
final class UsualStarts {
    private static final double CLEARLY_SLOWER = 1.2;
    private static final long NOTICEABLE_MILLIS = 2000;
    private static final int STALL_FACTOR = 3;
    private static final long SHORTEST_STALL_MILLIS = 30_000;
    private static final long STALL_WITHOUT_HISTORY_MILLIS = 120_000;

    private final List<StartProfile> earlier;

    /** {@code redeployed} is empty for the start of the whole server. */
    UsualStarts(List<StartProfile> stored, List<String> redeployed) {
        earlier = stored.stream()
                .filter(profile -> !profile.failed() && profile.redeployed().equals(redeployed))
                .toList();
    }

    /** 0 if there was no earlier start. */
    long millis() {
        return median(earlier.stream().mapToLong(StartProfile::millis));
    }

    /** Such as "42 s slower than usual: PriceImport.init +38 s."; empty unless it is clearly so. */
    String whySlower(long millis, List<StartCause> causes) {
        long extra = millis - millis();
        if (earlier.isEmpty() || extra < NOTICEABLE_MILLIS || millis < millis() * CLEARLY_SLOWER) {
            return "";
        }
        ToLongFunction<StartCause> growth = cause -> cause.millis() - millisOf(cause.webapp(), cause.method());
        // A busy machine slows everything a little, and then no one method is to blame.
        String blamed = causes.stream()
                .filter(cause -> growth.applyAsLong(cause) >= extra / 4)
                .sorted(Comparator.comparingLong(growth).reversed())
                .limit(2)
                .map(cause -> cause.shortMethod() + " +" + Durations.formatMillis(growth.applyAsLong(cause)))
                .collect(Collectors.joining(", "));
        return Durations.formatMillis(extra) + " slower than usual"
                + (blamed.isEmpty() ? ", with no single cause." : ": " + blamed + ".");
    }

    /** Whether a thread has stayed in one place far longer than earlier starts did. */
    boolean isStalled(StartActivity activity) {
        return activity.millis()
                > (earlier.isEmpty()
                        ? STALL_WITHOUT_HISTORY_MILLIS
                        : Math.max(
                                SHORTEST_STALL_MILLIS, STALL_FACTOR * millisOf(activity.webapp(), activity.method())));
    }

    private long millisOf(String webapp, String method) {
        return median(earlier.stream()
                .mapToLong(profile -> profile.causes().stream()
                        .filter(cause ->
                                cause.webapp().equals(webapp) && cause.method().equals(method))
                        .mapToLong(StartCause::millis)
                        .sum()));
    }

    private static long median(LongStream values) {
        long[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
