package dev.catbell.builder.run;

import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a build ended.
 *
 * @param project the project's name
 * @param outcome success, failure or cancel
 * @param took from start to end
 * @param saved how much longer the lanes would have taken one after the other, with none skipped; zero unless it
 *     succeeded
 * @param lanes each lane as it ended
 * @param failure present exactly if the outcome is {@link Outcome#FAILED}
 */
public record BuildResult(
        String project,
        Outcome outcome,
        Duration took,
        Duration saved,
        List<LaneStatus> lanes,
        Optional<BuildFailure> failure) {
    /** The ways in which a build ends. A time-out is a failure. */
    public enum Outcome {
        SUCCEEDED,
        FAILED,
        CANCELLED
    }

    /** Whether every lane was built, restored or up to date. */
    public boolean succeeded() {
        return outcome == Outcome.SUCCEEDED;
    }

    /** A notice's title, such as "Build failed". */
    public String title() {
        return "Build " + outcome.name().toLowerCase(Locale.ROOT);
    }

    /** One sentence for a notice or a last line, such as "Built shop in 21 s, saving 19 s." */
    public String summary() {
        String time = Durations.format(took);
        if (failure.isPresent()) {
            return "The build of " + project + " failed in " + failure.get().lane() + " after " + time + ": "
                    + failure.get().reason();
        }
        if (outcome == Outcome.CANCELLED) {
            return "The build of " + project + " was cancelled after " + time + ".";
        }
        String saving = saved.toSeconds() > 0 ? ", saving " + Durations.format(saved) : "";
        List<String> skipped = namesOf(LaneState.UP_TO_DATE);
        if (skipped.size() == lanes.size()) {
            return "Nothing has changed in " + project + saving + ".";
        }
        String unbuilt = Stream.of(LaneState.UP_TO_DATE, LaneState.RESTORED)
                .filter(state -> !namesOf(state).isEmpty())
                .map(state -> String.join(", ", namesOf(state)) + " " + state.label())
                .collect(Collectors.joining("; "));
        return "Built " + project + " in " + time + (unbuilt.isEmpty() ? "" : " (" + unbuilt + ")") + saving + ".";
    }

    private List<String> namesOf(LaneState state) {
        return lanes.stream()
                .filter(lane -> lane.state() == state)
                .map(LaneStatus::name)
                .toList();
    }
}
