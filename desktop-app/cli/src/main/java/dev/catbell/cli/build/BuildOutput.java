package dev.catbell.cli.build;

import dev.catbell.builder.run.BuildFailure;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.LaneState;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.common.text.Durations;
import dev.catbell.restart.RestartOutcome;
import dev.catbell.restart.Verdict;
import java.util.Optional;
import java.util.stream.Stream;

/** Prints how a build has ended. */
record BuildOutput(Terminal terminal) {
    void print(BuildResult result, boolean json) {
        if (json) {
            JsonObject.print(terminal, lanes(result));
        }
        printText(result, json);
    }

    /** With {@code json}, standard output is left alone. */
    void printText(BuildResult result, boolean json) {
        if (!json) {
            TextTable table = new TextTable("LANE", "RESULT", "TIME");
            result.lanes()
                    .forEach(lane -> table.add(lane.name(), lane.state().label(), Durations.format(lane.worked())));
            terminal.say("");
            table.print(terminal, "");
        }
        result.failure()
                .filter(failure -> !failure.lastLines().isEmpty())
                .ifPresent(failure -> terminal.warn(
                        "\nThe last lines of " + failure.lane() + ":\n  " + String.join("\n  ", failure.lastLines())));
        tell(result.summary(), result.succeeded() && !json);
    }

    /** What follows the build's own lines. The JSON has a row for each lane, and then one for each server. */
    void print(RestartOutcome outcome, boolean json) {
        if (json) {
            JsonObject.print(
                    terminal,
                    Stream.concat(
                            lanes(outcome.build()), outcome.verdicts().stream().map(RestartOutcome::asJson)));
        }
        for (Verdict verdict : outcome.verdicts()) {
            if (!verdict.trace().isEmpty() && !json) {
                terminal.warn("\n" + verdict.trace().strip() + "\n");
            }
            tell(verdict.message(), verdict.fine() && !json);
        }
        outcome.notes().forEach(note -> tell(note, false));
    }

    private void tell(String sentence, boolean asResult) {
        if (asResult) {
            terminal.say(sentence);
        } else {
            terminal.warn(sentence);
        }
        terminal.flush();
    }

    private static Stream<JsonObject> lanes(BuildResult result) {
        return result.lanes().stream().map(lane -> {
            Optional<BuildFailure> failure =
                    result.failure().filter(found -> found.lane().equals(lane.name()));
            return JsonObject.of("lane", lane.name())
                    .and("side", lane.side())
                    // Scripts know the released states only, and to them a restored lane has new outputs like a built
                    // one.
                    .and("state", lane.state() == LaneState.RESTORED ? LaneState.SUCCEEDED : lane.state())
                    .and("restored", lane.state() == LaneState.RESTORED)
                    .and("millis", lane.worked().toMillis())
                    .and("problem", failure.map(BuildFailure::reason).orElse(null))
                    .and(
                            "exitCode",
                            failure.stream()
                                    .flatMapToInt(found -> found.exitCode().stream())
                                    .boxed()
                                    .findFirst()
                                    .orElse(null));
        });
    }
}
