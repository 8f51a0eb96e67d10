package dev.catbell.builder.state;

import dev.catbell.builder.files.OutputFolders;
import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.TrackedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What an incremental compiler remembers of the outputs that it wrote. Once those have changed behind its back, the
 * state makes it pass over files that it must write, so the state goes too.
 */
public final class CompilerState {
    private CompilerState() {}

    /**
     * Deletes a lane's state.
     *
     * @param others the folders of other lanes, which keep theirs
     */
    public static void delete(Path folder, TrackedFiles tracking, List<Path> others) throws IOException {
        List<Glob> places =
                new ArrayList<>(Glob.parseAll(folder, List.of(".", "node_modules/.tmp", "node_modules/.cache/*")));
        places.addAll(tracking.outputs().included());
        List<Glob> nested = others.stream()
                .filter(other -> other.startsWith(folder) && !other.equals(folder))
                .map(Glob::of)
                .toList();
        Set<Path> doomed = ConcurrentHashMap.newKeySet();
        FileWalk.over(new FileSet(places, nested), (file, attributes) -> {
            if (isIn(file)) {
                doomed.add(file);
            }
        });
        tracking.scan()
                .ifPresent(rules -> rules.compilerState().stream()
                        .filter(Files::isRegularFile)
                        .forEach(doomed::add));
        doomed.add(folder.resolve(".parcel-cache"));
        for (Path file : doomed) {
            OutputFolders.delete(file);
        }
    }

    static boolean isIn(Path file) {
        return file.toString().endsWith(".tsbuildinfo");
    }
}
