package dev.catbell.builder.run;

import dev.catbell.builder.node.LinkedPackages;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.state.InstallState;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A lane's install, which it shares with the other lanes of its folder or workspace. */
final class Installation {
    private final LaneSteps steps;
    private final Optional<InstallStep> install;
    private final String runtime;

    /** {@code runtime} is the version of Node. */
    Installation(LaneSteps steps, String runtime) {
        this.steps = steps;
        this.install = steps.lane().recipe().install();
        this.runtime = runtime;
    }

    /** The working copies that stand in for packages, as they were before any lane began to install. */
    List<Glob> linkedPackages() {
        InstallStep step = install.orElseGet(() ->
                InstallStep.custom(steps.lane().recipe().build(), steps.lane().folder()));
        return linkedByHand(step).targets().values().stream()
                .filter(target -> !Folders.real(steps.lane().folder()).startsWith(target))
                .map(Glob::of)
                .toList();
    }

    /** Installs the dependencies if they have changed, or waits for the lane that does. */
    void ensure() throws IOException {
        if (install.isEmpty()) {
            return;
        }
        InstallStep step = install.get();
        CompletableFuture<Void> own = new CompletableFuture<>();
        Optional<CompletableFuture<Void>> other = steps.context().claimInstall(step.folder(), own);
        if (other.isPresent()) {
            awaitOther(step, other.get());
            return;
        }
        try {
            installIfChanged(step);
            own.complete(null);
        } finally {
            // The lane that waits may be in a group that this one's failure does not stop.
            own.cancel(false);
        }
    }

    private void awaitOther(InstallStep step, CompletableFuture<Void> other) {
        steps.await("waiting for the install", List.of(other.exceptionally(failure -> null)));
        if (other.isCancelled()) {
            throw new CatbellException(
                    "the install in " + step.folder() + ", which it shares with another lane, did not finish.");
        }
    }

    private void installIfChanged(InstallStep step) throws IOException {
        InstallState state = stateOf(step);
        LinkedPackages linked = linkedByHand(step);
        linked.targets()
                .forEach((link, target) ->
                        steps.note(Folders.name(link) + " is linked to " + target + ", and stays so."));
        if (!steps.forced() && state.isCurrent()) {
            steps.note("The install is skipped, because the dependencies have not changed.");
            return;
        }
        state.forget();
        steps.tracker().noteInstall();
        if (step.usual() && !step.copied().isEmpty()) {
            // While its record stands, Yarn 1 copies no changed folder. Its --force would also accept an outdated lock
            // file.
            Files.deleteIfExists(step.folder().resolve("node_modules/.yarn-integrity"));
        }
        try {
            steps.execute(step.command(), step.folder(), hostFor(step));
        } finally {
            linked.restore();
        }
        state.record(linked);
    }

    private LinkedPackages linkedByHand(InstallStep step) {
        return steps.context().linksIn(step.folder(), () -> stateOf(step).linkedByHand());
    }

    private InstallState stateOf(InstallStep step) {
        return new InstallState(
                steps.context().stateFolder(),
                step,
                List.of(
                        step.identity(),
                        runtime,
                        hostFor(step).variable("NODE_ENV").orElse("")));
    }

    // With NODE_ENV=production, a package manager leaves out the tools that the build needs.
    private BuildHost hostFor(InstallStep step) {
        return step.usual() ? steps.host().without("NODE_ENV") : steps.host();
    }
}
