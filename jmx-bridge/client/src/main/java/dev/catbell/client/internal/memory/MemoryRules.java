package dev.catbell.client.internal.memory;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.memory.ClassCount;
import dev.catbell.api.memory.HeldLoader;
import dev.catbell.api.memory.MemoryState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The findings about a node's memory. They hold no state. */
final class MemoryRules {
    private static final String KIND = "memory";
    private static final int MOST_NAMED = 3;
    private static final int NEAR_PERCENT = 90;
    private static final long SOON_MILLIS = TimeUnit.HOURS.toMillis(24);

    /** So many more of the application's objects matter even before the heap shows it. */
    private static final long MANY_OBJECTS = 200;

    /** A loader that is only being finalized survives one. */
    private static final int ENOUGH_COLLECTIONS = 2;

    private MemoryRules() {}

    static List<HealthFinding> judge(NodeMemory memory) {
        List<HealthFinding> findings = new ArrayList<>();
        MemoryState state = memory.state();
        nearLimit(
                        "The container",
                        state.containerUsed(),
                        state.containerLimit(),
                        "At the limit, the kernel kills the process without an OutOfMemoryError.")
                .ifPresent(findings::add);
        nearLimit("Metaspace", state.metaspace(), state.metaspaceMax(), "Classes that outlive a redeploy fill it.")
                .ifPresent(findings::add);
        growth(memory).ifPresent(findings::add);
        memory.loaders().stream()
                .collect(Collectors.groupingBy(HeldLoader::webapp, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(held -> findings.add(ofLoaders(held)));
        findings.sort(Comparator.comparing(finding -> !finding.alarm()));
        return findings;
    }

    private static Optional<HealthFinding> nearLimit(String what, long used, long limit, String more) {
        return limit > 0 && used >= limit / 100 * NEAR_PERCENT
                ? Optional.of(new HealthFinding(
                        KIND,
                        what,
                        true,
                        what + " is near its limit",
                        "It uses " + MemoryText.of(used, limit) + ". " + more))
                : Optional.empty();
    }

    private static Optional<HealthFinding> growth(NodeMemory memory) {
        List<ClassGrowth> growing = memory.growing();
        HeapTrend trend = memory.trend();
        if (!trend.rises()
                && growing.stream()
                        .noneMatch(one -> one.now().origin() == ClassCount.Origin.APPLICATION
                                && one.instances() >= MANY_OBJECTS)) {
            return Optional.empty();
        }
        List<String> sentences = new ArrayList<>();
        if (!growing.isEmpty()) {
            ClassCount.Origin nearest = growing.get(0).now().origin();
            sentences.add(growing.stream()
                    .filter(one -> one.now().origin() == nearest)
                    .limit(MOST_NAMED)
                    .map(one -> one.now().name() + " by " + MemoryText.count(one.instances()) + " objects")
                    .collect(Collectors.joining(", ", "These grew without levelling off: ", ".")));
        }
        if (trend.rises()) {
            sentences.add(trend.sentence());
        }
        List<String> holdings = MemoryText.grownHoldings(memory.histograms());
        if (!holdings.isEmpty()) {
            sentences.add("In the same time, " + String.join("; ", holdings) + ".");
        }
        sentences.add(
                memory.histograms().isEmpty()
                        ? "Histograms tell which classes grow."
                        : "A leak does this, and so does a cache that is still filling: look again later.");
        return Optional.of(new HealthFinding(
                KIND,
                "growth",
                trend.rises() && trend.millisLeft() < SOON_MILLIS,
                "The heap keeps growing",
                String.join(" ", sentences)));
    }

    /** Soft references keep a loader for a while, so one alone is called a leak only when its holder is seen. */
    private static HealthFinding ofLoaders(List<HeldLoader> held) {
        String webapp = held.get(0).webapp();
        List<HeldLoader> proven = held.stream()
                .filter(loader -> loader.collections() >= ENOUGH_COLLECTIONS)
                .toList();
        String runs = (proven.isEmpty() ? held : proven).size() == 1
                ? "1 stopped run"
                : (proven.isEmpty() ? held : proven).size() + " stopped runs";
        List<String> holders = held.stream()
                .flatMap(loader -> loader.holders().stream())
                .distinct()
                .toList();
        String by = holders.isEmpty() ? "" : " What holds it: " + String.join("; ", holders) + ".";
        if (proven.isEmpty()) {
            return new HealthFinding(
                    KIND,
                    webapp,
                    false,
                    "Cannot tell whether " + webapp + " leaks its classes",
                    "The class loader of " + runs
                            + " is still there, but the whole heap has not been collected twice since. Histograms do that."
                            + by);
        }
        boolean leaks = !holders.isEmpty() || proven.size() > 1;
        return new HealthFinding(
                KIND,
                webapp,
                leaks,
                leaks ? webapp + " leaks its classes at a redeploy" : "A stopped run of " + webapp + " is still held",
                "The class loader of " + runs + " has outlived "
                        + proven.stream()
                                .mapToLong(HeldLoader::collections)
                                .min()
                                .orElse(0) + " collections of the whole heap." + by
                        + (holders.isEmpty()
                                ? " No holder was seen"
                                        + (leaks ? "" : ", and a soft reference may keep it until memory is short")
                                        + "; a heap dump shows it."
                                        + (held.get(0).unseen().isEmpty()
                                                ? ""
                                                : " Not looked at: "
                                                        + String.join(
                                                                "; ",
                                                                held.get(0).unseen()) + ".")
                                : ""));
    }
}
