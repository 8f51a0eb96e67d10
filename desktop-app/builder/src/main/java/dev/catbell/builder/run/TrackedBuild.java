package dev.catbell.builder.run;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.cache.LaneCache;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ScanRules;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.builder.state.CompilerState;
import dev.catbell.builder.state.References;
import dev.catbell.builder.state.UpToDateCheck;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.GitIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Skips a lane if it is up to date, else restores its outputs if they are cached, and else builds it. */
final class TrackedBuild {
    /** They differ from one shell to the next, and change no output. */
    private static final Set<String> INCIDENTAL = Set.of(
            "NODE_ENV", "PATH", "PWD", "OLDPWD", "SHLVL", "_", "TERM", "FORCE_COLOR", "COLUMNS", "CATBELL_FRONT_ENDS");

    /** The lane's main command. */
    interface Work {
        void run() throws IOException;
    }

    private final LaneSteps steps;
    private final BuildContext context;
    private final Lane lane;
    private final TrackedFiles files;
    private final Installation installation;
    private final UpToDateCheck check;

    TrackedBuild(LaneSteps steps, TrackedFiles files, List<String> settings, Installation installation) {
        this.steps = steps;
        this.context = steps.context();
        this.lane = steps.lane();
        this.files = files;
        this.installation = installation;
        this.check = new UpToDateCheck(context.stateFolder(), lane, files, settings);
    }

    LaneState run(Work build) throws IOException {
        steps.begin("check for changes");
        List<Glob> linked = files.scan().isPresent() ? installation.linkedPackages() : List.of();
        Optional<References> last = check.lastReferences();
        References references = last.orElseGet(() -> check.scan(linked));
        Optional<String> doubt = consider(references, linked);
        Optional<String> stale = steps.forced() ? Optional.of("the build is forced") : doubt.or(check::whyStale);
        if (stale.isEmpty()) {
            steps.note("Up to date: nothing has changed.");
            return LaneState.UP_TO_DATE;
        }
        boolean outputsStay = !steps.forced() && files.clearing().isEmpty() && check.outputsAreAsBuilt();
        References now = last.isPresent() ? check.scan(linked) : references;
        if (!now.equals(references)) {
            doubt = consider(now, linked);
        }
        check.forget();
        Optional<LaneCache> cache = doubt.isPresent() ? Optional.empty() : cache();
        if (cache.isPresent() && restore(cache.get())) {
            return LaneState.RESTORED;
        }
        steps.note("Building, because " + stale.get() + ".");
        if (!outputsStay) {
            deleteCompilerState();
        }
        if (files.clearing().isPresent()) {
            steps.perform(files.clearing().get());
        }
        installation.ensure();
        if (doubt.isPresent()) {
            build.run();
        } else {
            buildAndRemember(build, cache, linked);
        }
        steps.tracker().recordTimings();
        return LaneState.SUCCEEDED;
    }

    private void buildAndRemember(Work build, Optional<LaneCache> cache, List<Glob> linked) throws IOException {
        check.beforeBuild();
        cache.ifPresent(present -> present.beforeBuild(check.outputGlobs()));
        build.run();
        Optional<String> neverSkipped = check.afterBuild(linked);
        neverSkipped.ifPresent(steps::note);
        if (neverSkipped.isEmpty() && cache.isPresent()) {
            steps.begin("cache the outputs");
            cache.get().store(check.cacheKey(), check.outputGlobs());
        }
    }

    /** Tells the check what the references add, and gives the reason if even so it cannot decide. */
    private Optional<String> consider(References references, List<Glob> linked) {
        if (files.scan().isEmpty()) {
            return files.doubt();
        }
        ScanRules rules = files.scan().get();
        // The sources may import another lane's package without depending on it.
        List<Lane> imported = context.waits()
                .claim(
                        lane,
                        Stream.concat(
                                        references.paths().stream(),
                                        Stream.concat(files.inputs().included().stream(), linked.stream())
                                                .map(Glob::base))
                                .toList());
        if (steps.awaitBuilt(imported::contains)) {
            steps.begin("check for changes");
        }
        Map<String, String> values = valuesOf(references, rules);
        List<String> facts = new ArrayList<>();
        values.forEach((name, value) -> facts.add(name + value));
        if (rules.incremental()) {
            facts.add("the compiler's state goes with its outputs");
        }
        if (rules.asksGit() || references.asksGit()) {
            facts.add(GitIndex.around(Folders.real(lane.folder()).resolve(PackageJson.FILE))
                    .flatMap(GitIndex::revision)
                    .orElse("no commit"));
        }
        check.consider(references, linked, facts);
        return files.doubt()
                .or(() -> values.keySet().stream()
                        .filter(name -> requireNonNull(values.get(name)).contains("\uFFFD"))
                        .findFirst()
                        .map(name -> "this locale cannot spell the value of " + name
                                + ". Set a UTF-8 locale to let Catbell skip the lane"));
    }

    /** The variables that may reach the output. A name that is not set counts too, with no "=". */
    private Map<String, String> valuesOf(References references, ScanRules rules) {
        Map<String, String> set = steps.host().variables();
        return Stream.of(
                        references.variables().stream(),
                        rules.variables().stream(),
                        set.keySet().stream()
                                .filter(name -> rules.prefixes().stream().anyMatch(name::startsWith)))
                .flatMap(names -> names)
                .filter(name -> !INCIDENTAL.contains(name))
                .collect(Collectors.toMap(
                        name -> name,
                        name -> set.containsKey(name) ? "=" + set.get(name) : "",
                        (one, same) -> one,
                        TreeMap::new));
    }

    private Optional<LaneCache> cache() {
        return files.caching()
                .filter(policy -> context.cache().maxBytes() > 0)
                .map(policy -> new LaneCache(context.cache(), context.stateFolder(), lane, policy, steps::note));
    }

    private boolean restore(LaneCache cache) throws IOException {
        String key = check.cacheKey();
        if (steps.forced()) {
            cache.discard(key);
        }
        if (steps.forced() || !cache.has(key)) {
            return false;
        }
        steps.begin("restore from the cache");
        deleteCompilerState();
        if (!cache.restore(key, check.outputGlobs())) {
            return false;
        }
        steps.note("Restored the outputs of an earlier build with the same inputs.");
        // A lane that builds on this package may load its dependencies too. In a workspace, it installs them itself.
        if (lane.recipe()
                        .install()
                        .filter(install -> install.members().isEmpty())
                        .isPresent()
                && context.plan().lanes().stream()
                        .anyMatch(other ->
                                other.side() == Side.FRONT_END && other.after().contains(lane.name()))) {
            installation.ensure();
        }
        check.afterRestore();
        return true;
    }

    private void deleteCompilerState() throws IOException {
        if (lane.side() == Side.FRONT_END) {
            CompilerState.delete(
                    lane.folder(),
                    files,
                    context.plan().lanes().stream()
                            .filter(other -> other.side() == Side.FRONT_END)
                            .map(Lane::folder)
                            .toList());
        }
    }
}
