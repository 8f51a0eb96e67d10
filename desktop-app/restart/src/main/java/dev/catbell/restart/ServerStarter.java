package dev.catbell.restart;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.client.Catbell;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.restart.project.LocalNode;
import dev.catbell.restart.server.Launch;
import dev.catbell.restart.server.StartedServer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Starts a project's servers, or waits for others to, and gives the verdict. */
record ServerStarter(Catbell catbell, Fleet fleet, RestartListener listener) {
    private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(10);

    /** File times are coarser than the clock. */
    private static final Duration SLACK = Duration.ofMillis(50);

    Verdict start(DownServer server) throws InterruptedException {
        Launch launch = server.launch();
        String output = "Its output goes to " + launch.output() + ".";
        listener.step("Starting " + server.name() + ".");
        Instant since = Instant.now().minus(SLACK);
        StartedServer started = StartedServer.start(launch, catbell.variables());
        Verdict verdict = await(server.name(), new Expectations.Launched(server.name(), server.base(), started), since)
                .followedBy(output);
        return verdict.kind() == Verdict.Kind.DOWN ? verdict.followedBy(server.howToStart()) : verdict;
    }

    /** Runs the project's own command, which may also be the server itself. */
    Verdict runCommand(BuildPlan plan, Optional<LocalNode> before) throws InterruptedException {
        ProcessCommand command = plan.restart().orElseThrow();
        String name = before.map(LocalNode::name).orElse(plan.name());
        Path output = StartedServer.outputOf(name, catbell.home());
        listener.step("Running the project's restart command.");
        Instant since = Instant.now().minus(SLACK);
        StartedServer started = StartedServer.start(
                new Launch(
                        command.words(), plan.root(), catbell.variables(), output, false, List.of(), Optional.empty()),
                catbell.variables());
        return await(name, new Expectations.Restarted(name, before, Optional.of(started)), since)
                .followedBy("The command's output goes to " + output + ".");
    }

    Verdict await(String name, NextStart.Expectation expected, Instant since) throws InterruptedException {
        AtomicReference<Instant> nextReport =
                new AtomicReference<>(Instant.now().plus(BETWEEN_REPORTS));
        return new NextStart(fleet, new LocalNodes(catbell.home()), catbell.author(), name)
                .await(expected, since, view -> {
                    if (Instant.now().isAfter(nextReport.get())) {
                        nextReport.set(Instant.now().plus(BETWEEN_REPORTS));
                        listener.step(name + ": " + view.summary() + ".");
                    }
                });
    }
}
