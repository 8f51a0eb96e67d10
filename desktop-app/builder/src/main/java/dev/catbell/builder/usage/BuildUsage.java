package dev.catbell.builder.usage;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ScanRules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what the scripts and config files of one lane show about the places and variables that it uses. */
public final class BuildUsage {
    private static final int MOST_CALLS = 1000;

    private final Path home;
    private final boolean sharedWithBackEnd;
    private final Map<String, String> environment;
    private final Set<Path> outputs = new TreeSet<>();
    private final Set<Path> neighbours = new TreeSet<>();
    private final Set<Path> reads = new TreeSet<>();
    private final Set<Path> compilerState = new TreeSet<>();
    private final Map<String, List<Path>> aliases = new TreeMap<>();
    private final Set<String> variables = new TreeSet<>();
    private final Set<String> prefixes = new TreeSet<>(Clues.PREFIXES);
    private final Set<Path> envFolders = new TreeSet<>();
    private final Set<Path> innerPackages = new TreeSet<>();
    private final Set<String> calls = new HashSet<>();
    private boolean showsUsualOutput;
    private boolean asksGit;
    private boolean incremental;
    private @Nullable String unknownReads;
    private @Nullable String unknownWrites;

    /**
     * Begins with nothing known.
     *
     * @param home the lane's folder
     * @param sharedWithBackEnd whether a back end's files lie in it too
     */
    public BuildUsage(Path home, boolean sharedWithBackEnd, Map<String, String> environment) {
        this.home = home;
        this.sharedWithBackEnd = sharedWithBackEnd;
        this.environment = environment;
    }

    /** Reads a package's config files, and the scripts and files that a command line leads to. */
    public void read(Path folder, String commandLine) {
        if (calls.size() < MOST_CALLS && calls.add(folder + " " + commandLine)) {
            if (folder.startsWith(home) && !folder.equals(home)) {
                innerPackages.add(folder);
            }
            new ToolFiles(folder, commandLine, this).read();
        }
    }

    /** The packages below the lane's folder that its scripts build. */
    public List<Path> innerPackages() {
        return List.copyOf(innerPackages);
    }

    /** Whether anything shows where the build writes: a setting, a usual folder's name, or a tool that uses one. */
    public boolean showsOutput() {
        return showsUsualOutput || !outputs.isEmpty();
    }

    /** The places that the build is told to write, none inside another. */
    public List<Path> outputs() {
        return outputs.stream()
                .filter(output ->
                        outputs.stream().noneMatch(other -> output.startsWith(other) && !output.equals(other)))
                .toList();
    }

    /** Places outside the folder that the build names, and may read or write. */
    public List<Path> neighbours() {
        return neighbours.stream()
                .filter(path -> outputs.stream().noneMatch(path::startsWith))
                .toList();
    }

    /** All that the build may read outside the folder. */
    public List<Glob> inputs() {
        return Stream.concat(
                        Stream.concat(neighbours().stream(), reads.stream())
                                .flatMap(path -> Clues.filesAt(path).stream()),
                        envFolders.stream().map(folder -> Glob.parse(folder, ".env*")))
                .toList();
    }

    /** Why the inputs may be more than are known, as the end of a sentence. */
    public Optional<String> unknownReads() {
        return Optional.ofNullable(unknownReads);
    }

    /** Why the outputs may be more than are known, as the end of a sentence. */
    public Optional<String> unknownWrites() {
        return Optional.ofNullable(unknownWrites);
    }

    /** What the search through the sources starts from, given the workspace's packages by name. */
    public ScanRules scanRules(Path top, Map<String, Path> siblings) {
        Map<String, List<Path>> all = new TreeMap<>(aliases);
        siblings.forEach((name, folder) -> all.putIfAbsent(name, List.of(folder)));
        return new ScanRules(
                top,
                all,
                Set.copyOf(variables),
                List.copyOf(prefixes),
                asksGit,
                incremental,
                List.copyOf(compilerState));
    }

    Map<String, String> environment() {
        return environment;
    }

    boolean isOutside(Path path) {
        return !path.startsWith(home);
    }

    /** A setting names the path as the output. */
    void writes(Path path, String where) {
        if (home.startsWith(path)) {
            // The sources lie there too, so the build's files cannot be told from them.
            if (!home.equals(path)) {
                cannotTellWrites(where + " writes to a folder above the package");
            }
        } else if (!isInstalled(path)) {
            outputs.add(path);
        }
    }

    /** A script copies to the path. Inside the package, that is as often a generated source as an output. */
    void copiesTo(Path path, String where) {
        boolean packed = sharedWithBackEnd
                && path.toString().replace('\\', '/').matches(".*/(?:src/main/resources|target|build/resources)/.+");
        if (isOutside(path) || packed) {
            writes(path, where);
        }
    }

    /** A script names the path, for a purpose that is not known. */
    void names(Path path, String where) {
        if (home.startsWith(path) && !home.equals(path)) {
            unknownReads = requireNonNullElse(unknownReads, where + " names a folder above the package");
            cannotTellWrites(unknownReads);
        } else if (isOutside(path) && !isInstalled(path)) {
            neighbours.add(path);
        }
    }

    /** A setting names the path as an input. */
    void reads(Path path, String where) {
        if (home.startsWith(path) && !home.equals(path)) {
            unknownReads = requireNonNullElse(unknownReads, where + " takes files from a folder above the package");
        } else if (isOutside(path) && !isInstalled(path)) {
            reads.add(path);
        }
    }

    void readsEnvFilesIn(Path folder) {
        envFolders.add(folder);
    }

    void alias(String name, Path target) {
        if (isOutside(target) && !home.startsWith(target) && !isInstalled(target)) {
            aliases.computeIfAbsent(name, key -> new ArrayList<>()).add(target);
        }
    }

    void cannotTellWrites(String reason) {
        unknownWrites = requireNonNullElse(unknownWrites, reason);
    }

    void keepsState(Optional<Path> file) {
        incremental = true;
        file.ifPresent(compilerState::add);
    }

    void usesVariable(String name) {
        variables.add(name);
    }

    void usesPrefix(String prefix) {
        prefixes.add(prefix);
    }

    void noteClues(String text) {
        variables.addAll(Clues.variablesIn(text));
        prefixes.addAll(Clues.prefixesIn(text));
        asksGit |= Clues.asksGit(text);
        showsUsualOutput = showsUsualOutput || Clues.showsUsualOutput(text);
    }

    private boolean isInstalled(Path path) {
        return path.toString().contains("node_modules") && !home.toString().contains("node_modules");
    }
}
