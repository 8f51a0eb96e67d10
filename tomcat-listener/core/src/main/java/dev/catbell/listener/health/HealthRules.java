package dev.catbell.listener.health;

import dev.catbell.api.health.HealthFinding;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The rules that make findings. Each is a function of the recorded facts alone, so it can be tested on stored ones. */
final class HealthRules {
    private static final List<Function<HealthFacts, List<HealthFinding>>> RULES = List.of(
            ThreadFindings::deadlocks,
            ThreadFindings::computing,
            ServerFindings::connectors,
            PoolFindings::pools,
            MemoryFindings::outOfMemory,
            MemoryFindings::heap,
            ServerFindings::overwrittenJars,
            ServerFindings::failedParts);

    private HealthRules() {}

    /** The alarms first. */
    static List<HealthFinding> judge(HealthFacts facts) {
        return RULES.stream()
                .flatMap(rule -> rule.apply(facts).stream())
                .sorted(Comparator.comparing(finding -> !finding.alarm()))
                .toList();
    }
}
