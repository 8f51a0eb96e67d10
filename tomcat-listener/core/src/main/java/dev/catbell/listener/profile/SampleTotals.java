package dev.catbell.listener.profile;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.api.startup.WorkShare;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.stacks.CallTree;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the samples of one start add up to, in bounded memory. */
final class SampleTotals {
    private static final int MOST_METHODS = 2000;
    private static final int REPORTED_OWN = 40;
    private static final int REPORTED_OTHERS = 10;

    private final CallTree tree = new CallTree(1);
    private final Map<WorkKind, Double> byKind = new EnumMap<>(WorkKind.class);
    private final Map<Symptom, Double> bySymptom = new EnumMap<>(Symptom.class);
    private final Map<String, Double> scanningByWebapp = new HashMap<>();
    private final Map<String, MethodTotal> byMethod = new HashMap<>();

    private static final class MethodTotal {
        final String webapp;
        final StackReading first;
        final Map<WorkKind, Double> byKind = new EnumMap<>(WorkKind.class);
        double millis;
        double waited;

        MethodTotal(String webapp, StackReading first) {
            this.webapp = webapp;
            this.first = first;
        }
    }

    /**
     * Adds one thread's sample.
     *
     * @param millis the time since the last sample
     * @param pausedMillis the part of that in which the garbage collector held every thread
     */
    void add(
            String webapp,
            StackTraceElement[] stack,
            StackReading reading,
            ApplicationClasses classes,
            double millis,
            double pausedMillis) {
        tree.add(webapp, stack, classes, millis);
        byKind.merge(reading.kind(), reading.waiting() ? millis : Math.max(0, millis - pausedMillis), Double::sum);
        Symptom.in(stack).forEach(symptom -> bySymptom.merge(symptom, millis, Double::sum));
        if (reading.kind() == WorkKind.SCANNING) {
            scanningByWebapp.merge(webapp, millis, Double::sum);
        }
        if (byMethod.size() >= MOST_METHODS) {
            double median = byMethod.values().stream()
                    .mapToDouble(total -> total.millis)
                    .sorted()
                    .toArray()[MOST_METHODS / 2];
            byMethod.values().removeIf(total -> total.millis <= median);
        }
        MethodTotal total =
                byMethod.computeIfAbsent(webapp + ' ' + reading.method(), first -> new MethodTotal(webapp, reading));
        total.millis += millis;
        total.waited += reading.waiting() ? millis : 0;
        total.byKind.merge(reading.kind(), millis, Double::sum);
    }

    void addCollection(double millis) {
        byKind.merge(WorkKind.GARBAGE_COLLECTION, millis, Double::sum);
    }

    long millisOf(WorkKind kind) {
        return Math.round(byKind.getOrDefault(kind, 0.0));
    }

    long millisOf(Symptom symptom) {
        return Math.round(bySymptom.getOrDefault(symptom, 0.0));
    }

    double scanningMillisOf(String webapp) {
        return scanningByWebapp.getOrDefault(webapp, 0.0);
    }

    List<WorkShare> work() {
        return byKind.keySet().stream()
                .map(kind -> new WorkShare(kind, millisOf(kind)))
                .filter(share -> share.millis() > 0)
                .sorted(Comparator.comparingLong(WorkShare::millis).reversed())
                .toList();
    }

    /** The longest of the application's own methods, and then the longest of the rest. */
    List<StartCause> causes() {
        List<StartCause> all = byMethod.values().stream()
                .map(SampleTotals::causeOf)
                .sorted(Comparator.comparingLong(StartCause::millis).reversed())
                .toList();
        return Stream.concat(
                        all.stream().filter(StartCause::own).limit(REPORTED_OWN),
                        all.stream().filter(cause -> !cause.own()).limit(REPORTED_OTHERS))
                .toList();
    }

    List<FlameFrame> flameGraph() {
        return tree.export();
    }

    private static StartCause causeOf(MethodTotal total) {
        WorkKind mostly = Collections.max(total.byKind.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        return new StartCause(
                total.webapp,
                total.first.method(),
                total.first.own(),
                Math.round(total.millis),
                Math.round(total.waited),
                mostly);
    }
}
