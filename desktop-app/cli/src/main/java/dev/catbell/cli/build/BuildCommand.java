package dev.catbell.cli.build;

import dev.catbell.builder.Builder;
import dev.catbell.builder.output.OutputLine;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.JsonOption;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.cli.shell.Verbosity;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.Notifiers;
import dev.catbell.restart.Overwrites;
import dev.catbell.restart.RestartListener;
import dev.catbell.restart.RestartOutcome;
import dev.catbell.restart.Restarts;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell build}. */
@Command(description = "Build the front end beside the back end, and skip what has not changed.")
public final class BuildCommand extends JsonOption implements Callable<Integer> {
    private final CommandContext context;

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "The project. The default is the current folder.")
    Path folder = Path.of("");

    @Option(names = "--fe", description = "Only the front end.")
    boolean frontEnd;

    @Option(names = "--be", description = "Only the back end.")
    boolean backEnd;

    @Option(names = "--force", description = "Install and build even what is up to date or cached.")
    boolean force;

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            description = "An Ant target, Maven goal or Gradle task, passed unchanged. Repeatable.")
    List<String> targets = new ArrayList<>();

    @Option(
            names = "--restart",
            description =
                    "Then do the least that makes the change live on the local server that runs the project, and wait for it.")
    boolean restart;

    @Option(names = "--node", paramLabel = "NAME", description = "With --restart: only this node. Repeatable.")
    List<String> nodes = new ArrayList<>();

    @Option(names = "--dry-run", description = "Show what was found, and build nothing.")
    boolean dryRun;

    @Option(names = "--no-notice", description = "Show no desktop notice at the end.")
    boolean noNotice;

    @Mixin
    Verbosity verbosity = new Verbosity();

    public BuildCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        if (!nodes.isEmpty() && !restart) {
            throw new UsageException("--node chooses the server to restart. Give --restart too.");
        }
        if (restart && !dryRun) {
            return buildAndRestart();
        }
        Terminal terminal = context.terminal();
        Builder builder =
                new Builder(context.catbell().home(), context.catbell().variables());
        BuildPlan plan = builder.plan(request());
        if (dryRun && json()) {
            JsonObject.print(
                    terminal,
                    plan.lanes().stream()
                            .map(lane -> JsonObject.of("lane", lane.name())
                                    .and("side", lane.side())
                                    .and("folder", lane.folder())
                                    .and("steps", lane.steps())));
            plan.notesToShow(verbosity.verbose()).forEach(terminal::warn);
            return ExitStatus.DONE;
        }
        // With --json, standard output is kept for the result.
        PrintWriter progress = json() ? terminal.err() : terminal.out();
        plan.describe(verbosity.verbose()).forEach(progress::println);
        Overwrites.warnings(
                        context.catbell(),
                        plan,
                        restart ? "--restart sees to that." : "'catbell build --restart' makes the change live.")
                .forEach(terminal::warn);
        if (dryRun) {
            return ExitStatus.DONE;
        }
        BuildResult result = builder.start(
                        plan, printer(plan, progress, ended -> new BuildOutput(terminal).print(ended, json())))
                .await();
        ring(new Notice(result.title(), result.summary(), !result.succeeded()));
        return ExitStatus.of(result.succeeded());
    }

    private int buildAndRestart() {
        Terminal terminal = context.terminal();
        PrintWriter progress = json() ? terminal.err() : terminal.out();
        RestartListener listener = new RestartListener() {
            @Override
            public BuildListener planned(BuildPlan plan) {
                plan.describe(verbosity.verbose()).forEach(progress::println);
                return printer(plan, progress, result -> new BuildOutput(terminal).printText(result, json()));
            }

            @Override
            public void step(String sentence) {
                progress.println(PrintableText.of(sentence));
                progress.flush();
            }
        };
        BuildRequest request = request();
        try (CancelOnExit cancel = new CancelOnExit()) {
            RestartOutcome outcome = new Restarts(context.catbell()).run(request, nodes, listener);
            new BuildOutput(terminal).print(outcome, json());
            outcome.notice().filter(unused -> !cancel.happened()).ifPresent(this::ring);
            return ExitStatus.of(outcome.succeeded());
        }
    }

    private void ring(Notice notice) {
        if (!noNotice) {
            new Notifiers(context.catbell().variables()).auto().show(notice);
        }
    }

    private BuildRequest request() {
        if (frontEnd && backEnd) {
            throw new UsageException("Give --fe or --be, not both. Without either, both sides are built.");
        }
        BuildRequest both =
                BuildRequest.of(folder).withForce(force).withTargets(targets).withColour(coloured());
        return frontEnd || backEnd ? both.only(frontEnd ? Side.FRONT_END : Side.BACK_END) : both;
    }

    private boolean coloured() {
        return context.terminal().console() != null
                && !context.catbell().variables().containsKey("NO_COLOR");
    }

    private BuildListener printer(BuildPlan plan, PrintWriter progress, Consumer<BuildResult> report) {
        int width = plan.lanes().stream()
                .mapToInt(lane -> lane.name().length())
                .max()
                .orElse(0);
        boolean coloured = coloured();
        return new BuildListener() {
            @Override
            public void line(OutputLine line) {
                progress.println(
                        line.lane() + " ".repeat(Math.max(0, width - line.lane().length())) + " | "
                                + (coloured ? line.ansi() : line.text()));
                progress.flush();
            }

            // Told from here, because after Ctrl-C the JVM ends as soon as this returns.
            @Override
            public void finished(BuildResult result) {
                report.accept(result);
            }
        };
    }
}
