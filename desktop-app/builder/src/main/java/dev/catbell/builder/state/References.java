package dev.catbell.builder.state;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.usage.Clues;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a front end's sources show that its build uses, beyond the files that the plan knows.
 *
 * @param paths files and folders, as imports name them
 * @param variables those that are read by name
 * @param asksGit whether a file asks Git about the commit
 */
public record References(Set<Path> paths, Set<String> variables, boolean asksGit) {
    /** For a lane whose sources are not searched. */
    public static final References NONE = new References(Set.of(), Set.of(), false);

    private static final String PATHS = "referencedPaths";
    private static final String VARIABLES = "referencedVariables";
    private static final String GIT = "asksGit";

    /** The files that the paths may mean. */
    public List<Glob> files() {
        return paths.stream().flatMap(path -> Clues.filesAt(path).stream()).toList();
    }

    static References read(StateFile state, Path folder) {
        return new References(
                state.get(PATHS)
                        .lines()
                        .map(name -> FileNames.parse(folder, name))
                        .collect(Collectors.toSet()),
                state.get(VARIABLES).lines().collect(Collectors.toSet()),
                Boolean.parseBoolean(state.get(GIT)));
    }

    /** Only the names of variables are stored. */
    Map<String, String> toStore() {
        return Map.of(
                PATHS, paths.stream().map(FileNames::of).sorted().collect(Collectors.joining("\n")),
                VARIABLES, String.join("\n", new TreeSet<>(variables)),
                GIT, String.valueOf(asksGit));
    }
}
