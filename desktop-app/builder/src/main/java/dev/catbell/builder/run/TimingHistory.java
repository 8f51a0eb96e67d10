package dev.catbell.builder.run;

import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.recipe.Recipe;
import dev.catbell.builder.state.StateFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** How long a lane took on earlier runs of the same commands. The install is kept apart, as it is mostly skipped. */
final class TimingHistory {
    private static final String START = "start";
    private static final String INSTALL = "install";
    private static final String BUILD = "build";

    private final StateFile file;

    TimingHistory(Path stateFolder, Lane lane) {
        Recipe recipe = lane.recipe();
        file = new StateFile(
                stateFolder,
                "timings",
                lane.folder().toString(),
                lane.name(),
                recipe.clean().map(ProcessCommand::shown).orElse(""),
                recipe.build().shown());
    }

    Optional<Duration> usualWork(boolean installing) {
        Duration install = file.duration(INSTALL).filter(known -> installing).orElse(Duration.ZERO);
        return file.duration(BUILD).map(install::plus);
    }

    /** How long into the build the lane usually begins. */
    Duration usualStart() {
        return file.duration(START).orElse(Duration.ZERO);
    }

    void record(Duration start, Optional<Duration> install, Duration work) {
        Map<String, String> estimates = new HashMap<>();
        estimates.put(START, estimate(START, start));
        estimates.put(BUILD, estimate(BUILD, work.minus(install.orElse(Duration.ZERO))));
        install.ifPresent(took -> estimates.put(INSTALL, estimate(INSTALL, took)));
        file.put(estimates);
    }

    // Moves halfway to the new time, so that one odd run does not set it.
    private String estimate(String key, Duration took) {
        return String.valueOf(file.duration(key).orElse(took).plus(took).toMillis() / 2);
    }
}
