package dev.catbell.builder.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.builder.output.OutputBuffer;
import dev.catbell.builder.output.OutputLine;
import dev.catbell.builder.run.BuildFailure;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.builder.run.LaneState;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** A finished build and the lines that it wrote. */
public record FinishedBuild(BuildResult result, List<OutputLine> lines) {
    public static FinishedBuild of(BuildRun run) {
        await().pollInterval(Duration.ofMillis(10))
                .atMost(TestProject.PATIENCE)
                .until(() -> run.result().isPresent());
        return new FinishedBuild(
                run.await(), run.output().read(0, OutputBuffer.MAX_LINES).lines());
    }

    public FinishedBuild assertSucceeded() {
        assertThat(result.succeeded()).as("%s%n%s", result.summary(), text()).isTrue();
        return this;
    }

    public BuildFailure failure() {
        assertThat(result.failure()).as("%s%n%s", result.summary(), text()).isPresent();
        return result.failure().orElseThrow();
    }

    public LaneState state(String lane) {
        return result.lanes().stream()
                .filter(status -> status.name().equals(lane))
                .findFirst()
                .orElseThrow()
                .state();
    }

    public String text() {
        return lines.stream().map(OutputLine::text).collect(Collectors.joining("\n"));
    }
}
