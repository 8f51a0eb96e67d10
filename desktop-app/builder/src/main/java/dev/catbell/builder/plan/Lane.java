package dev.catbell.builder.plan;

import dev.catbell.builder.recipe.FrontEndReach;
import dev.catbell.builder.recipe.Gate;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.recipe.TrackedFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Steps that run one after the other, beside those of the other lanes.
 *
 * @param name unique in its plan
 * @param side which half of the project it builds
 * @param folder where its commands run
 * @param after the lanes that must have built before it starts
 * @param standalone whether it is a JavaScript storefront, which the back end neither cleans nor serves
 * @param timeLimit how long it may work; waiting for other lanes does not count
 * @param recipe the runner's instructions; to show them, use {@link #steps()}
 */
public record Lane(
        String name,
        Side side,
        Path folder,
        List<String> after,
        boolean standalone,
        Optional<Duration> timeLimit,
        Recipe recipe) {
    public Lane {
        after = List.copyOf(after);
    }

    /** What the lane will do, in order and in words. */
    public List<String> steps() {
        List<String> steps = new ArrayList<>();
        recipe.clean().ifPresent(clean -> steps.add(clean.shown()));
        if (!after.isEmpty()) {
            steps.add("wait for " + String.join(", ", after));
        }
        recipe.reach()
                .flatMap(FrontEndReach::leftTo)
                .ifPresent(lane -> steps.add("leave the rest to " + lane + ", if that builds this front end"));
        recipe.preparations().forEach(step -> steps.add(step.title()));
        recipe.nodeRequirement().ifPresent(node -> steps.add("check for Node " + node.version()));
        recipe.tracking().flatMap(TrackedFiles::clearing).ifPresent(step -> steps.add(step.title()));
        recipe.install()
                .ifPresent(install -> steps.add(install.command().shown()
                        + (install.folder().equals(folder) ? "" : ", once for the workspace")));
        steps.add(recipe.build().shown());
        recipe.gate().flatMap(Gate::step).ifPresent(steps::add);
        return steps;
    }
}
