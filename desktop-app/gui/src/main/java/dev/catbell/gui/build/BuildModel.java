package dev.catbell.gui.build;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.client.Catbell;
import dev.catbell.client.startup.ReadyWait;
import dev.catbell.common.CatbellException;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.process.LoginShell;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.work.Interruption;
import dev.catbell.restart.Overwrites;
import dev.catbell.restart.RestartListener;
import dev.catbell.restart.RestartOutcome;
import dev.catbell.restart.Restarts;
import dev.catbell.restart.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;

/** A project's plan, its build, and what follows the build. */
final class BuildModel {
    private static final Duration LONGEST_START = Duration.ofMinutes(30);

    final ObjectProperty<Optional<BuildPlan>> plan = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<BuildRun>> run = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Message> message = new SimpleObjectProperty<>(Message.NONE);
    final ObjectProperty<String> trace = new SimpleObjectProperty<>("");
    final BooleanProperty busy = new SimpleBooleanProperty();

    private final ScreenContext context;
    /** Both wait for the variables that the user's tools need, so only background work may join them. */
    private final CompletableFuture<Restarts> restarts;

    private final CompletableFuture<Builder> builder;

    private Runnable cancel = () -> {};
    private int newest;

    /** How things stand, in sentences. */
    record Message(Tone tone, String text) {
        static final Message NONE = new Message(Tone.PLAIN, "");
    }

    BuildModel(ScreenContext context) {
        this.context = context;
        Catbell catbell = context.catbell();
        CompletableFuture<Catbell> withTools = CompletableFuture.supplyAsync(
                () -> new Catbell(LoginShell.complete(catbell.variables()), catbell.keychain(), catbell.distribution()),
                work -> DaemonThreads.start("login-shell", work));
        builder = withTools.thenApply(tools -> new Builder(tools.home(), tools.variables()));
        restarts = withTools.thenApply(Restarts::new);
    }

    /** Finds the lanes, and changes nothing. */
    void look(Supplier<BuildRequest> request) {
        if (busy.get()) {
            return;
        }
        int number = ++newest;
        context.background()
                .call(
                        () -> builder.join().plan(request.get()),
                        found -> {
                            if (number == newest) {
                                show(found);
                            }
                        },
                        problem -> {
                            if (number == newest) {
                                plan.set(Optional.empty());
                                fail(problem);
                            }
                        });
    }

    /** Builds and, if asked, then waits until the selected nodes have started anew. */
    void start(Supplier<BuildRequest> request, boolean thenWait) {
        newest++;
        busy.set(true);
        trace.set("");
        AtomicBoolean cancelled = new AtomicBoolean();
        cancel = () -> cancelled.set(true);
        NodeScope scope = context.scope();
        record Started(BuildPlan plan, Set<String> oldStarts, List<String> warnings, BuildRun run) {}
        context.background()
                .call(
                        () -> {
                            BuildPlan found = builder.join().plan(request.get());
                            Set<String> oldStarts = thenWait
                                    ? ReadyWait.currentStarts(scope.session().fleet(), scope.target())
                                    : Set.of();
                            List<String> warnings = Overwrites.warnings(
                                    context.catbell(), found, "“Build and restart” makes the change live.");
                            return new Started(
                                    found, oldStarts, warnings, builder.join().start(found, new BuildListener() {}));
                        },
                        started -> {
                            show(started.plan());
                            run.set(Optional.of(started.run()));
                            message.set(new Message(Tone.WARNING, String.join(" ", started.warnings())));
                            cancel = started.run()::cancel;
                            if (cancelled.get()) {
                                cancel.run();
                            }
                            context.background()
                                    .call(
                                            started.run()::await,
                                            result -> {
                                                finish(result, started.warnings());
                                                if (thenWait && result.succeeded()) {
                                                    awaitServer(scope, started.oldStarts(), result.summary());
                                                }
                                            },
                                            this::fail);
                        },
                        this::fail);
    }

    /** Builds, and makes the result live on the local nodes that run the project. */
    void startWithRestart(Supplier<BuildRequest> request) {
        newest++;
        busy.set(true);
        trace.set("");
        NodeScope scope = context.scope();
        List<String> chosen = scope.environment().discovered() ? scope.target().names() : List.of();
        Interruption interruption = new Interruption();
        cancel = interruption::request;
        RestartListener listener = new RestartListener() {
            @Override
            public BuildListener planned(BuildPlan found) {
                Platform.runLater(() -> {
                    Message step = message.get();
                    show(found);
                    message.set(step.tone() == Tone.ACCENT ? step : Message.NONE);
                });
                return new BuildListener() {};
            }

            @Override
            public void started(BuildRun started) {
                Platform.runLater(() -> run.set(Optional.of(started)));
            }

            @Override
            public void step(String sentence) {
                Platform.runLater(() -> message.set(new Message(Tone.ACCENT, sentence)));
            }
        };
        context.background()
                .call(
                        () -> interruption.around(() -> restarts.join().run(request.get(), chosen, listener)),
                        this::finish,
                        problem -> {
                            fail(problem);
                            context.notices().accept(new Notice("Nothing was built", problem, true));
                        });
    }

    void cancel() {
        cancel.run();
    }

    private void show(BuildPlan found) {
        run.set(Optional.empty());
        plan.set(Optional.of(found));
        message.set(new Message(Tone.PLAIN, "Found " + found.layout() + "."));
        context.settings().update(old -> old.withProject(found.root().toString()));
    }

    private void fail(String problem) {
        busy.set(false);
        message.set(new Message(Tone.DANGER, problem));
    }

    private void finish(BuildResult result, List<String> warnings) {
        busy.set(false);
        boolean cancelled = result.outcome() == BuildResult.Outcome.CANCELLED;
        String stale = warnings.isEmpty() || !result.succeeded() ? "" : " The running server has not been restarted.";
        message.set(new Message(
                result.succeeded() ? Tone.SUCCESS : cancelled ? Tone.WARNING : Tone.DANGER, result.summary() + stale));
        if (!cancelled) {
            context.notices().accept(new Notice(result.title(), result.summary(), !result.succeeded()));
        }
    }

    private void finish(RestartOutcome outcome) {
        busy.set(false);
        boolean broken = outcome.build().failure().isPresent()
                || outcome.verdicts().stream()
                        .anyMatch(verdict ->
                                verdict.kind() == Verdict.Kind.FAILED || verdict.kind() == Verdict.Kind.DOWN);
        message.set(new Message(
                outcome.succeeded() ? Tone.SUCCESS : broken ? Tone.DANGER : Tone.WARNING,
                Stream.concat(Stream.of(outcome.build().summary()), outcome.sentences().stream())
                        .collect(Collectors.joining(" "))));
        trace.set(outcome.verdicts().stream()
                .map(Verdict::trace)
                .collect(Collectors.joining("\n"))
                .strip());
        outcome.notice().ifPresent(context.notices());
        context.workspace().markOutdated();
    }

    private void awaitServer(NodeScope scope, Set<String> oldStarts, String built) {
        busy.set(true);
        message.set(new Message(
                Tone.ACCENT,
                built + " Waiting for the next start of " + scope.target().describe() + "…"));
        FutureTask<ReadyWait.Outcome> wait = new FutureTask<>(() ->
                scope.session().readyWait(scope.target().within(LONGEST_START)).await(oldStarts, nodes -> {}));
        cancel = () -> wait.cancel(true);
        context.background()
                .call(
                        () -> {
                            wait.run();
                            return wait.isCancelled()
                                    ? Optional.<ReadyWait.Outcome>empty()
                                    : Optional.of(outcomeOf(wait));
                        },
                        outcome -> {
                            busy.set(false);
                            message.set(outcome.map(ended -> new Message(
                                            ended.ready() ? Tone.SUCCESS : Tone.DANGER, built + " " + ended.message()))
                                    .orElse(new Message(Tone.SUCCESS, built)));
                            outcome.ifPresent(ended -> context.notices()
                                    .accept(new Notice(
                                            ended.ready() ? "Built and ready" : "Built, but not ready",
                                            ended.message(),
                                            !ended.ready())));
                        },
                        this::fail);
    }

    private static ReadyWait.Outcome outcomeOf(Future<ReadyWait.Outcome> done) throws InterruptedException {
        try {
            return done.get();
        } catch (ExecutionException e) {
            throw new CatbellException(
                    "Catbell stopped waiting for the server, perhaps because the environment was closed. The Overview shows whether it is ready.",
                    e);
        }
    }
}
