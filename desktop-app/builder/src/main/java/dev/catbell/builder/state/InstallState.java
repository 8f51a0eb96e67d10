package dev.catbell.builder.state;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.node.LinkedPackages;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Knows whether a folder's dependencies are as its last install left them. */
public final class InstallState {
    private static final String KEY = "installed";
    private static final String LINKS = "linked";

    /** The records that each package manager keeps of its install. With Plug'n'Play they are the install. */
    private static final List<String> RECORDS = List.of(
            "node_modules/.package-lock.json",
            "node_modules/.modules.yaml",
            "node_modules/.yarn-integrity",
            "node_modules/.yarn-state.yml",
            ".pnp.cjs",
            ".pnp.js",
            ".pnp.loader.mjs",
            ".pnp.data.json");

    private final InstallStep install;
    private final List<Path> packages;
    private final List<String> settings;
    private final StateFile state;

    /** {@code settings} are what else decides the result, such as the command and the Node version. */
    public InstallState(Path stateFolder, InstallStep install, List<String> settings) {
        this.install = install;
        this.packages = Stream.concat(Stream.of(install.folder()), install.members().stream())
                .toList();
        this.settings = settings;
        this.state = new StateFile(
                stateFolder, "install", Folders.real(install.folder()).toString());
    }

    public boolean isCurrent() {
        return state.get(KEY).equals(fingerprint());
    }

    /** The links that somebody made by hand: neither the workspace's, nor those that an install made. */
    public LinkedPackages linkedByHand() {
        return LinkedPackages.in(packages)
                .without(packages)
                .without(packages.stream()
                        .flatMap(folder -> PackageJson.in(folder).stream())
                        .flatMap(json -> json.localDependencies().stream())
                        .toList())
                .without(state.get(LINKS)
                        .lines()
                        .map(name -> FileNames.parse(install.folder(), name))
                        .toList());
    }

    /** Called before an install, so that one that fails or is killed is never taken for done. */
    public void forget() {
        state.put(Map.of(KEY, ""));
    }

    /** Remembers the install, and which links it made by itself. */
    public void record(LinkedPackages byHand) {
        String links = LinkedPackages.in(packages).without(byHand.targets().values()).targets().values().stream()
                .map(FileNames::of)
                .collect(Collectors.joining("\n"));
        state.put(Map.of(KEY, fingerprint(), LINKS, links));
    }

    private String fingerprint() {
        Path root = install.folder();
        List<Glob> files = new ArrayList<>(Glob.parseAll(root, PackageJson.INSTALL_FILES));
        files.addAll(Glob.parseAll(root, RECORDS));
        install.copied().stream()
                .filter(path -> !root.startsWith(path))
                .map(Glob::of)
                .forEach(files::add);
        List<String> parts = new ArrayList<>(settings);
        parts.add(FileSnapshot.of(new FileSet(files, List.of())).digest());
        for (Path folder : packages) {
            PackageJson.in(folder).ifPresent(json -> parts.add(json.installSettings()));
            // Reading every package would take as long as installing it. Their names show a deleted one.
            LinkedPackages.installedIn(folder).forEach(installed -> parts.add(installed.toString()));
        }
        install.members()
                .forEach(member -> parts.add(
                        member + PackageJson.in(member).map(PackageJson::name).orElse("")));
        Stream.of(".yarn/cache", ".yarn/unplugged")
                .flatMap(store -> Folders.list(root.resolve(store)).stream())
                .forEach(installed -> parts.add(installed.toString()));
        return Digests.of(parts);
    }
}
