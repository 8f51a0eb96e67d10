package dev.catbell.builder.state;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Knows whether a folder's dependencies are as its last install left them. */
public final class InstallState {
    private static final String KEY = "installed";

    private final Path folder;
    private final List<String> settings;
    private final StateFile state;

    /** {@code settings} are what else decides the result, such as the command and the Node version. */
    public InstallState(Path stateFolder, Path folder, List<String> settings) {
        this.folder = folder;
        this.settings = settings;
        this.state = new StateFile(stateFolder, "install", Folders.real(folder).toString());
    }

    public boolean isCurrent() throws IOException {
        return state.get(KEY).equals(fingerprint());
    }

    /** Called before an install, so that one that fails or is killed is never taken for done. */
    public void forget() {
        state.put(Map.of(KEY, ""));
    }

    public void record() throws IOException {
        state.put(Map.of(KEY, fingerprint()));
    }

    private String fingerprint() throws IOException {
        List<Glob> files = new ArrayList<>(Glob.parseAll(folder, PackageJson.INSTALL_FILES));
        files.add(Glob.of(folder.resolve("node_modules/.package-lock.json")));
        List<String> parts = new ArrayList<>(settings);
        parts.add(FileSnapshot.of(new FileSet(files, List.of())).digest());
        PackageJson.in(folder).ifPresent(json -> parts.add(json.installSettings()));
        // Reading every package would take as long as installing it. Their names show a deleted one.
        for (Path entry : Folders.below(folder.resolve("node_modules"))) {
            List<Path> packages = Folders.name(entry).startsWith("@") ? Folders.below(entry) : List.of(entry);
            packages.forEach(installed -> parts.add(installed.toString()));
        }
        return Digests.of(parts);
    }
}
