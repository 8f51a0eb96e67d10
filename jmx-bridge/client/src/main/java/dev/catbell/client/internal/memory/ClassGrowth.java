package dev.catbell.client.internal.memory;

import dev.catbell.api.memory.ClassCount;
import dev.catbell.api.memory.ClassHistogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A class whose live objects grew in both halves of the time between three histograms, without levelling off.
 *
 * @param now as the last histogram has it
 * @param instances how many were added, like {@code bytes}
 */
public record ClassGrowth(ClassCount now, long instances, long bytes) {
    /** An application's object may be small and hold much, so it counts by number. */
    private static final long LEAST_OWN_OBJECTS = 5;

    private static final long LEAST_LIBRARY_OBJECTS = 50;
    private static final long LEAST_BYTES = 128 << 10;

    static List<ClassGrowth> of(List<ClassHistogram> histograms) {
        if (histograms.size() < 3) {
            return List.of();
        }
        Map<String, ClassCount> first = byName(histograms.get(0));
        Map<String, ClassCount> second = byName(histograms.get(1));
        List<ClassGrowth> growing = new ArrayList<>();
        for (ClassCount last : histograms.get(2).classes()) {
            // A class that is not listed had none, or too few to matter.
            ClassCount none = new ClassCount(last.name(), last.origin(), 0, 0);
            ClassCount before = first.getOrDefault(last.name(), none);
            ClassCount between = second.getOrDefault(last.name(), none);
            boolean byNumber = last.origin() != ClassCount.Origin.JDK
                    && HeapTrend.isSteady(
                            before.instances(),
                            between.instances(),
                            last.instances(),
                            last.origin() == ClassCount.Origin.APPLICATION ? LEAST_OWN_OBJECTS : LEAST_LIBRARY_OBJECTS);
            if (byNumber || HeapTrend.isSteady(before.bytes(), between.bytes(), last.bytes(), LEAST_BYTES)) {
                growing.add(
                        new ClassGrowth(last, last.instances() - before.instances(), last.bytes() - before.bytes()));
            }
        }
        growing.sort(
                Comparator.comparing((ClassGrowth one) -> one.now().origin()).thenComparingLong(one -> -one.bytes()));
        return growing;
    }

    private static Map<String, ClassCount> byName(ClassHistogram histogram) {
        return histogram.classes().stream()
                .collect(Collectors.toMap(ClassCount::name, count -> count, (one, twin) -> one));
    }
}
