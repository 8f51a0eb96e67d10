package dev.catbell.listener.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.catbell.common.config.RelaxedNames;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;

/** Which value each changed key of a context had in each generation of its beans. It keeps digests, not values. */
final class ValueTimeline {
    /** For a context that was starting while the key was changed. */
    static final long UNKNOWN = -2;

    private static final long ABSENT = -1;
    private static final int MOST_KEYS = 5000;
    private static final int MOST_STEPS = 16;

    private final Map<String, NavigableMap<Integer, Long>> byKey = new LinkedHashMap<>(16, 0.75f, true);

    static long digest(Optional<String> value) {
        if (value.isEmpty()) {
            return ABSENT;
        }
        CRC32 sum = new CRC32();
        sum.update(value.get().getBytes(UTF_8));
        return (long) value.get().length() << Integer.SIZE | sum.getValue();
    }

    /** Notes what the context started with, unless that is known. */
    void begin(String key, LongSupplier atStart) {
        byKey.computeIfAbsent(
                RelaxedNames.canonical(key),
                first -> new TreeMap<>(Map.of(ValueHolders.BEFORE_BEANS, atStart.getAsLong())));
        if (byKey.size() > MOST_KEYS) {
            byKey.remove(byKey.keySet().iterator().next());
        }
    }

    /** Notes what beans get from a generation on. What no bean has got is forgotten. */
    void advance(String key, long digest, int generation, int newestBean) {
        NavigableMap<Integer, Long> steps = byKey.get(RelaxedNames.canonical(key));
        if (steps != null) {
            steps.tailMap(Math.max(newestBean, ValueHolders.BEFORE_BEANS), false)
                    .clear();
            if (steps.lastEntry().getValue() != digest) {
                steps.put(generation, digest);
            }
            if (steps.size() > MOST_STEPS) {
                steps.remove(steps.higherKey(steps.firstKey()));
            }
        }
    }

    long at(String key, int generation) {
        NavigableMap<Integer, Long> steps = byKey.get(RelaxedNames.canonical(key));
        return steps == null
                ? UNKNOWN
                : requireNonNull(steps.floorEntry(generation)).getValue();
    }
}
