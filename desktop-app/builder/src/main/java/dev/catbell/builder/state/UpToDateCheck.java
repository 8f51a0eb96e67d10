package dev.catbell.builder.state;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ScanRules;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether a lane may be skipped, and remembers a build that allows it next time. */
public final class UpToDateCheck {
    private static final String SETTINGS = "settings";
    private static final String INPUTS = "inputs";
    private static final String OUTPUTS = "outputs";
    private static final String LEARNED = "learnedOutputs";
    private static final String SCANNED = "scannedInputs";

    // Entries of version 1 were stored under rules that missed inputs, and hold no modes, so no key may lead to one.
    private static final String CACHE_RULES = "2";

    private final Path folder;
    private final TrackedFiles tracking;
    private final List<String> ownSettings;
    private final StateFile state;
    private final String lane;
    private final Set<String> learned = new TreeSet<>();
    private References references = References.NONE;
    private List<Glob> furtherInputs = List.of();
    private String settings;
    private List<Path> entriesBefore = List.of();
    private @Nullable FileSnapshot latestInputs;
    private @Nullable FileSnapshot inputsBefore;
    private @Nullable FileSnapshot outputsBefore;

    /** {@code settings} are what else decides the result, such as the command and the Node version. */
    public UpToDateCheck(Path stateFolder, Lane lane, TrackedFiles tracking, List<String> settings) {
        this.folder = lane.folder();
        this.tracking = tracking;
        this.lane = lane.name();
        this.ownSettings = settings;
        this.settings = Digests.of(settings);
        this.state = new StateFile(stateFolder, "build", Folders.real(folder).toString(), lane.name());
        if (!tracking.declared()) {
            Arrays.stream(state.get(LEARNED).split("/"))
                    .filter(name -> !name.isEmpty() && !isKnown(folder.resolve(name)))
                    .forEach(learned::add);
        }
    }

    /** What the sources referred to at the last build. That still holds if the lane proves up to date. */
    public Optional<References> lastReferences() {
        return !state.get(INPUTS).isEmpty() && state.get(SCANNED).equals(state.get(INPUTS))
                ? Optional.of(References.read(state, folder))
                : Optional.empty();
    }

    /** What the sources and the linked packages refer to now. */
    public References scan(List<Glob> linked) {
        return tracking.scan()
                .map(rules ->
                        SourceScan.of(folder, tracking.inputs().plus(linked).minus(learnedOutputs()), rules))
                .orElse(References.NONE);
    }

    /** Counts in what the plan did not know: the references, the linked packages, and facts such as variables. */
    public void consider(References found, List<Glob> linked, List<String> facts) {
        references = found;
        furtherInputs = Stream.concat(found.files().stream(), linked.stream()).toList();
        settings =
                Digests.of(Stream.concat(ownSettings.stream(), facts.stream()).toList());
        latestInputs = null;
    }

    /** Why the lane must be built, as the end of a sentence; nothing if it is up to date. */
    public Optional<String> whyStale() {
        if (state.get(SETTINGS).isEmpty()) {
            return Optional.of("Catbell has no record of a finished build");
        }
        if (!state.get(SETTINGS).equals(settings)) {
            return Optional.of("the command, its settings, a variable, the commit or the Node version changed");
        }
        if (!state.get(INPUTS).equals(inputs().digest())) {
            return Optional.of("an input changed");
        }
        return outputsAreAsBuilt() ? Optional.empty() : Optional.of("an output changed or is missing");
    }

    /** Whether the outputs are those of the last build, which ended well and had the same settings. */
    public boolean outputsAreAsBuilt() {
        return state.get(SETTINGS).equals(settings)
                && state.get(OUTPUTS).equals(outputs().digest());
    }

    /** Names a build by all that decides its result, going by the inputs as they were last read. */
    public String cacheKey() {
        return Digests.of(List.of(
                CACHE_RULES,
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
    public void afterRestore() {
        remember(latestInputs(), outputs());
    }

    /** Called before anything is touched, so that a run that fails or is killed is never taken for done. */
    public void forget() {
        state.put(Map.of(SETTINGS, ""));
    }

    /** Called after the install, which may write a lock file. */
    public void beforeBuild() {
        entriesBefore = Folders.list(folder);
        inputsBefore = inputs();
        outputsBefore = outputs();
    }

    /** Remembers the build, or gives a sentence on why it cannot be skipped next time. */
    public Optional<String> afterBuild(List<Glob> linked) {
        if (!tracking.declared()) {
            Folders.list(folder).stream()
                    .filter(entry -> Files.isDirectory(entry) && !entriesBefore.contains(entry) && !isKnown(entry))
                    .filter(FileNames::isPlain)
                    .forEach(entry -> learned.add(Folders.name(entry)));
            state.put(Map.of(LEARNED, String.join("/", learned)));
        }
        FileSnapshot inputs = inputs();
        FileSnapshot outputs = outputs();
        Optional<String> changed = inputs.differenceFrom(requireNonNull(inputsBefore))
                .or(() -> scan(linked).equals(references) ? Optional.empty() : Optional.of("A source"));
        if (changed.isPresent()) {
            return Optional.of(changed.get() + " changed during the build, so the next one will not be skipped."
                    + " If the build writes it, add it to \"outputs\" in catbell.json.");
        }
        boolean seenOutput = tracking.declared()
                ? outputs.size() > 0
                : outputs.writtenSince(requireNonNull(outputsBefore))
                        || inputs.writtenSince(inputsBefore)
                        // Such a compiler writes nothing after a change that does not concern it.
                        || (outputs.size() > 0
                                && tracking.scan()
                                        .filter(ScanRules::incremental)
                                        .isPresent());
        if (!seenOutput) {
            return Optional.of("No output was seen in the usual folders, so the next build will not be skipped."
                    + " Name the folder that the lane writes to in \"outputs\" in catbell.json.");
        }
        remember(inputs, outputs);
        return Optional.empty();
    }

    private void remember(FileSnapshot inputs, FileSnapshot outputs) {
        String digest = inputs.digest();
        Map<String, String> values = new HashMap<>(references.toStore());
        values.putAll(Map.of(SETTINGS, settings, INPUTS, digest, SCANNED, digest, OUTPUTS, outputs.digest()));
        state.put(values);
    }

    private boolean isKnown(Path entry) {
        return FileWalk.isNeverTracked(Folders.name(entry))
                || entry.endsWith(".yarn")
                || tracking.inputs().excluded().stream()
                        .anyMatch(glob -> glob.matches(entry)
                                || (glob.isLiteral() && glob.base().startsWith(entry)));
    }

    private FileSnapshot inputs() {
        latestInputs = FileSnapshot.of(tracking.inputs().plus(furtherInputs).minus(learnedOutputs()));
        return latestInputs;
    }

    private FileSnapshot latestInputs() {
        return latestInputs == null ? inputs() : latestInputs;
    }

    private FileSnapshot outputs() {
        return FileSnapshot.of(tracking.outputs().plus(learnedOutputs()));
    }

    private List<Glob> learnedOutputs() {
        return learned.stream().map(name -> Glob.of(folder.resolve(name))).toList();
    }
}
