package dev.catbell.mcp.tools;

import static dev.catbell.mcp.call.McpTool.Effect.CHANGES;
import static dev.catbell.mcp.call.McpTool.Effect.READS;
import static dev.catbell.mcp.call.McpTool.Effect.RUNS_SCRIPTS;
import static dev.catbell.mcp.tools.StartTools.SECONDS;

import dev.catbell.builder.output.OutputBuffer;
import dev.catbell.builder.output.OutputLine;
import dev.catbell.builder.output.Problem;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.run.BuildProgress;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.builder.run.LaneStatus;
import dev.catbell.client.Catbell;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import dev.catbell.mcp.call.ToolInput;
import dev.catbell.restart.RestartOutcome;
import dev.catbell.restart.Restarts;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The tools that build the one project that the user named. An assistant chooses neither folder nor targets, because a
 * target such as {@code initialize} empties a database.
 */
public final class BuildTools {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);
    private static final int LAST_LINES = 30;
    private static final int MOST_PROBLEMS = 40;

    private static final ToolInput<String> SIDE = ToolInput.choice(
                    "side", "Which half to build.", List.of("both", "front-end", "back-end"))
            .or("both");
    private static final ToolInput<Boolean> FORCE = ToolInput.flag("force", "Build even what is up to date or cached.");

    private static final ToolInput<Boolean> RESTART = ToolInput.flag(
            "restart",
            "Then make the change live on the local server that runs the project: by nothing, a reload or a restart. The reply's 'live' tells whether it is.");
    private static final ToolInput<List<String>> NODES = ToolInput.words(
                    "nodes", "With 'restart': only the nodes of these names.")
            .or(List.of());

    private final Catbell catbell;
    private final Restarts restarts;
    private final boolean local;
    private final Path project;
    private @Nullable AssistantBuild latest;

    /** {@code local} tells whether the user has granted the servers on this machine. */
    public BuildTools(Catbell catbell, Path project, boolean local) {
        this.catbell = catbell.actingAs("assistant (MCP, " + catbell.author() + ")");
        this.restarts = new Restarts(this.catbell);
        this.local = local;
        this.project = project;
    }

    public List<McpTool> tools() {
        return List.of(
                new McpTool(
                        "build",
                        RUNS_SCRIPTS,
                        "Builds the project in " + project
                                + ", the front end beside the back end, and skips what has not changed."
                                + " It gives the errors with file and line. If the outcome is 'running', call 'build_status'.",
                        List.of(SIDE, FORCE, RESTART, NODES, SECONDS),
                        this::build),
                new McpTool(
                        "build_status",
                        READS,
                        "Waits for the build that you started last, and gives its outcome.",
                        List.of(SECONDS),
                        call -> follow(latest(), call)),
                new McpTool(
                        "cancel_build",
                        CHANGES,
                        "Stops the build that you started last, and ends its processes.",
                        List.of(),
                        this::cancel));
    }

    private ToolReply build(ToolCall call) throws InterruptedException {
        AssistantBuild run = start(call);
        try {
            return follow(run, call);
        } catch (InterruptedException cancelledByTheClient) {
            run.cancel();
            throw cancelledByTheClient;
        }
    }

    private synchronized AssistantBuild start(ToolCall call) {
        if (latest != null && !latest.isOver()) {
            throw new CatbellException("Your last build is still running. Call 'build_status' or 'cancel_build'.");
        }
        BuildRequest both = BuildRequest.of(project).withForce(call.get(FORCE));
        BuildRequest request =
                switch (call.get(SIDE)) {
                    case "front-end" -> both.only(Side.FRONT_END);
                    case "back-end" -> both.only(Side.BACK_END);
                    default -> both;
                };
        if (call.get(RESTART) && !local) {
            throw new CatbellException(
                    "A restart is for local nodes, which this server does not reach. The user can add them with 'catbell mcp --env local'.");
        }
        latest = call.get(RESTART)
                ? AssistantBuild.withRestart(restarts, request, call.get(NODES))
                : AssistantBuild.plain(catbell, request);
        return latest;
    }

    private synchronized AssistantBuild latest() {
        if (latest == null) {
            throw new CatbellException("No build has been started. Call 'build'.");
        }
        return latest;
    }

    private ToolReply cancel(ToolCall call) throws InterruptedException {
        AssistantBuild run = latest();
        run.cancel();
        return follow(run, call);
    }

    private static ToolReply follow(AssistantBuild build, ToolCall call) throws InterruptedException {
        Instant end = Instant.now().plusSeconds(call.get(SECONDS));
        while (!build.isOver() && Instant.now().isBefore(end)) {
            call.progress()
                    .accept(build.run().progress().lanes().stream()
                            .map(lane -> lane.name() + ": " + lane.state().label())
                            .collect(Collectors.joining("; ")));
            Thread.sleep(BETWEEN_LOOKS.toMillis());
        }
        boolean over = build.isOver();
        BuildRun run = build.run();
        Optional<BuildResult> result = run.result().filter(unused -> over);
        BuildProgress progress = run.progress();
        ToolReply reply = new ToolReply()
                .list(
                        "lanes",
                        progress.lanes().stream().map(BuildTools::describe).toList())
                .list(
                        "problems",
                        run.output().problems().stream()
                                .map(BuildTools::describe)
                                .toList(),
                        MOST_PROBLEMS);
        if (!build.steps().isEmpty()) {
            reply.list("steps", build.steps());
        }
        build.outcome()
                .ifPresent(outcome -> reply.fact("live", outcome.live())
                        .list(
                                "servers",
                                outcome.verdicts().stream()
                                        .map(RestartOutcome::asJson)
                                        .toList())
                        .warn(outcome.notes())
                        .failedIf(outcome.build().succeeded() && !outcome.succeeded()));
        if (result.isEmpty()) {
            OutputBuffer output = run.output();
            List<String> lines = output.read(Math.max(0, output.end() - LAST_LINES), LAST_LINES).lines().stream()
                    .map(line -> line.lane() + " | " + line.text())
                    .toList();
            return reply.fact("outcome", "running")
                    .fact("timeLeft", progress.timeLeft().map(Durations::format).orElse(null))
                    .fact("lastLines", String.join("\n", lines));
        }
        // As one text, so that a secret of several lines is recognised.
        return reply.fact("outcome", result.get().outcome())
                .fact("summary", result.get().summary())
                .fact(
                        "lastLines",
                        result.get()
                                .failure()
                                .map(failure -> String.join("\n", failure.lastLines()))
                                .orElse(null));
    }

    private static JsonObject describe(LaneStatus lane) {
        return JsonObject.of("lane", lane.name())
                .and("state", lane.state())
                .andUnlessEmpty("activity", lane.activity())
                .and("millis", lane.worked().toMillis());
    }

    private static JsonObject describe(OutputLine line) {
        Problem problem = line.problem().orElseThrow();
        return JsonObject.of("lane", line.lane())
                .and("message", problem.message())
                .and("file", problem.file().orElse(null))
                .and("line", problem.line() == 0 ? null : problem.line());
    }
}
