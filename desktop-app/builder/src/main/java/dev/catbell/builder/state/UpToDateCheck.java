package dev.catbell.builder.state;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides whether a lane may be skipped, and remembers a build that allows it next time. */
public final class UpToDateCheck {
    private static final String SETTINGS = "settings";
    private static final String INPUTS = "inputs";
    private static final String OUTPUTS = "outputs";
    private static final String LEARNED = "learnedOutputs";

    private final Path folder;
    private final TrackedFiles tracking;
    private final String settings;
    private final StateFile state;
    private final String lane;
    private final Set<String> learned = new TreeSet<>();
    private List<Path> entriesBefore = List.of();
    private @Nullable FileSnapshot latestInputs;
    private @Nullable FileSnapshot inputsBefore;
    private @Nullable FileSnapshot outputsBefore;

    /** {@code settings} are what else decides the result, such as the command and the Node version. */
    public UpToDateCheck(Path stateFolder, Lane lane, TrackedFiles tracking, List<String> settings) {
        this.folder = lane.folder();
        this.tracking = tracking;
        this.lane = lane.name();
        this.settings = Digests.of(settings);
        this.state = new StateFile(stateFolder, "build", Folders.real(folder).toString(), lane.name());
        if (!tracking.declared()) {
            Arrays.stream(state.get(LEARNED).split("/"))
                    .filter(name -> !name.isEmpty())
                    .forEach(learned::add);
        }
    }

    /** Why the lane must be built, as the end of a sentence; nothing if it is up to date. */
    public Optional<String> whyStale() throws IOException {
        if (state.get(SETTINGS).isEmpty()) {
            return Optional.of("Catbell has no record of a finished build");
        }
        if (!state.get(SETTINGS).equals(settings)) {
            return Optional.of("the command, its settings or the Node version changed");
        }
        if (!state.get(INPUTS).equals(inputs().digest())) {
            return Optional.of("an input changed");
        }
        return state.get(OUTPUTS).equals(outputs().digest())
                ? Optional.empty()
                : Optional.of("an output changed or is missing");
    }

    /** Names a build by all that decides its result, going by the inputs as they were last read. */
    public String cacheKey() throws IOException {
        return Digests.of(List.of(
                folder.toString(),
                lane,
                settings,
                latestInputs().digest(),
                tracking.outputs().included().toString(),
                String.valueOf(tracking.clearing().isPresent())));
    }

    /** Where the lane writes, with the folders that earlier builds were seen to create. */
    public List<Glob> outputGlobs() {
        return tracking.outputs().plus(learnedOutputs()).included();
    }

    /** Remembers that the outputs were restored for the inputs of {@link #cacheKey()}. */
    public void afterRestore() throws IOException {
        state.put(Map.of(
                SETTINGS,
                settings,
                INPUTS,
                latestInputs().digest(),
                OUTPUTS,
                outputs().digest()));
    }

    /** Called before anything is touched, so that a run that fails or is killed is never taken for done. */
    public void forget() {
        state.put(Map.of(SETTINGS, ""));
    }

    /** Called after the install, which may write a lock file. */
    public void beforeBuild() throws IOException {
        entriesBefore = Folders.list(folder);
        inputsBefore = inputs();
        outputsBefore = outputs();
    }

    /** Remembers the build, or gives a sentence on why it cannot be skipped next time. */
    public Optional<String> afterBuild() throws IOException {
        if (!tracking.declared()) {
            Folders.list(folder).stream()
                    .filter(entry -> Files.isDirectory(entry) && !entriesBefore.contains(entry) && !isKnown(entry))
                    .forEach(entry -> learned.add(Folders.name(entry)));
            state.put(Map.of(LEARNED, String.join("/", learned)));
        }
        FileSnapshot inputs = inputs();
        FileSnapshot outputs = outputs();
        Optional<String> changed = inputs.differenceFrom(requireNonNull(inputsBefore));
        if (changed.isPresent()) {
            return Optional.of(changed.get() + " changed during the build, so the next one will not be skipped."
                    + " If the build writes it, add it to \"outputs\" in catbell.json.");
        }
        boolean seenOutput = tracking.declared()
                ? outputs.size() > 0
                : outputs.writtenSince(requireNonNull(outputsBefore)) || inputs.writtenSince(inputsBefore);
        if (!seenOutput) {
            return Optional.of("No output was seen in the usual folders, so the next build will not be skipped."
                    + " Name the folder that the lane writes to in \"outputs\" in catbell.json.");
        }
        state.put(Map.of(SETTINGS, settings, INPUTS, inputs.digest(), OUTPUTS, outputs.digest()));
        return Optional.empty();
    }

    private boolean isKnown(Path entry) {
        return entry.endsWith("node_modules")
                || tracking.inputs().excluded().stream().anyMatch(glob -> glob.matches(entry));
    }

    private FileSnapshot inputs() throws IOException {
        latestInputs = FileSnapshot.of(tracking.inputs().minus(learnedOutputs()));
        return latestInputs;
    }

    private FileSnapshot latestInputs() throws IOException {
        return latestInputs == null ? inputs() : latestInputs;
    }

    private FileSnapshot outputs() throws IOException {
        return FileSnapshot.of(tracking.outputs().plus(learnedOutputs()));
    }

    private List<Glob> learnedOutputs() {
        return learned.stream().map(name -> Glob.of(folder.resolve(name))).toList();
    }
}
