package dev.catbell.builder.run;

import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.recipe.Command;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.state.StateFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** How long a lane took on earlier runs of the same commands, with and without an install. */
final class Timings {
    private final StateFile file;

    Timings(Path stateFolder, Lane lane) {
        Recipe recipe = lane.recipe();
        file = new StateFile(
                stateFolder,
                "timings",
                lane.folder().toString(),
                lane.name(),
                recipe.clean().map(Command::shown).orElse(""),
                recipe.build().shown());
    }

    Optional<Duration> usualWork(boolean installing) {
        return file.duration(key(installing)).or(() -> file.duration(key(!installing)));
    }

    /** How long into the build the lane last began. */
    Duration usualStart() {
        return file.duration("start").orElse(Duration.ZERO);
    }

    /** Moves the estimate halfway to the new time, so that one odd run does not set it. */
    void record(boolean installed, Duration start, Duration work) {
        Duration estimate =
                file.duration(key(installed)).orElse(work).plus(work).dividedBy(2);
        file.put(
                Map.of(key(installed), String.valueOf(estimate.toMillis()), "start", String.valueOf(start.toMillis())));
    }

    private static String key(boolean installing) {
        return installing ? "installAndBuild" : "build";
    }
}
