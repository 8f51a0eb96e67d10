package dev.catbell.builder.discovery;

import dev.catbell.builder.recipe.ProcessCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How a back end's targets reach its tool, so that no clean runs beside a front end and deletes what it has built.
 *
 * @param clean a call of its own, which the front ends wait for
 * @param frontEndsAfter a target of the main call that they wait for
 */
record BackEndInvocation(Optional<ProcessCommand> clean, ProcessCommand build, Optional<String> frontEndsAfter) {
    private static final Set<String> PREPARING = Set.of("clean", "customize");
    private static final Set<String> NEEDING_FRONT_ENDS = Set.of("all", "server", "production");

    static BackEndInvocation one(ProcessCommand command) {
        return new BackEndInvocation(Optional.empty(), command, Optional.empty());
    }

    /**
     * Arranges the calls.
     *
     * @param tool for a call that only cleans
     * @param main the same tool for the main call
     * @param gated whether it is the platform's Ant, whose targets must stay in one call
     * @param startsLate whether the lane waits for others, so that those cannot wait for its main call
     */
    static BackEndInvocation besideFrontEnds(
            ProcessCommand tool, ProcessCommand main, List<String> targets, boolean gated, boolean startsLate) {
        Optional<BackEndInvocation> apart =
                gated && !startsLate ? Optional.empty() : cleaningApart(tool, main, targets);
        Optional<String> awaited = targets.stream()
                .takeWhile(target -> !gated || !NEEDING_FRONT_ENDS.contains(target))
                .filter(target -> !startsLate && (gated ? PREPARING.contains(target) : target.equals("clean")))
                .reduce((earlier, later) -> later);
        return apart.orElse(new BackEndInvocation(Optional.empty(), main.with(targets), awaited));
    }

    // Possible when clean comes first, and every option can be given to both calls.
    private static Optional<BackEndInvocation> cleaningApart(
            ProcessCommand tool, ProcessCommand main, List<String> targets) {
        List<String> options = targets.stream()
                .filter(target -> target.matches("(?s)-[DP].+|-[oUBq]|--(?:offline|no-daemon|stacktrace|info|quiet)"))
                .toList();
        List<String> goals =
                targets.stream().filter(target -> !options.contains(target)).toList();
        if (goals.size() < 2
                || !goals.get(0).equals("clean")
                || goals.stream().anyMatch(goal -> goal.startsWith("-"))) {
            return Optional.empty();
        }
        List<String> rest = new ArrayList<>(targets);
        rest.remove("clean");
        return Optional.of(new BackEndInvocation(
                Optional.of(tool.with(options).with(List.of("clean"))), main.with(rest), Optional.empty()));
    }
}
