package dev.catbell.builder.cache;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.state.Digests;
import dev.catbell.builder.state.StateFile;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Remembers which files the last build or restore of a lane wrote. Only those may be deleted by the next restore. */
final class BuiltFiles {
    private static final String KEY = "files";

    private final StateFile state;
    private Set<String> digests;

    BuiltFiles(Path stateFolder, Lane lane) {
        state = new StateFile(
                stateFolder, "built files", Folders.real(lane.folder()).toString(), lane.name());
        digests = new HashSet<>(Arrays.asList(state.get(KEY).split(" ", -1)));
    }

    boolean contains(Path file, String checksum) {
        return digests.contains(digest(file, checksum));
    }

    void replace(Map<Path, CachedFile> files) {
        digests = files.entrySet().stream()
                .filter(file -> file.getValue().hasContent())
                .map(file -> digest(file.getKey(), file.getValue().checksum()))
                .collect(Collectors.toCollection(TreeSet::new));
        state.put(Map.of(KEY, String.join(" ", digests)));
    }

    private static String digest(Path file, String checksum) {
        return Digests.of(List.of(FileNames.of(file), checksum));
    }
}
