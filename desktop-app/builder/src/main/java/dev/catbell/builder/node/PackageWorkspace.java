package dev.catbell.builder.node;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;

/** Packages that npm, Yarn, pnpm or Bun install together, at a common root. */
public final class PackageWorkspace {
    private static final String PNPM_FILE = "pnpm-workspace.yaml";
    private static final int SEARCH_DEPTH = 8;
    private static final String EACH_PACKAGE = "npm run build(?: (?:--workspaces|-ws|--if-present))+"
            + "|npm(?: (?:--workspaces|-ws|--if-present))+ run build(?: --if-present)?"
            + "|pnpm(?: run)? (?:-r|--recursive)(?: run)? build|pnpm(?: run)? build (?:-r|--recursive)"
            + "|yarn workspaces (?:foreach(?: -[AWRptvi]+| --(?:all|parallel|topological(?:-dev)?))* )?run build"
            + "|lerna run build";
    private static final String SOME_PACKAGES = "(?s).*(?:\\bworkspaces?\\b|\\b(?:lerna|nx|turbo|cd)\\s"
            + "|\\s(?:-ws?|-r|-F|-C|--recursive|--filter|--prefix|--cwd|--dir)\\b).*";

    private final PackageJson root;
    private final List<PackageJson> members;

    private PackageWorkspace(PackageJson root, List<PackageJson> members) {
        this.root = root;
        this.members = members;
    }

    /** The workspace whose root is this folder. */
    public static Optional<PackageWorkspace> at(Path folder) {
        boolean pnpm = Files.isRegularFile(folder.resolve(PNPM_FILE));
        Optional<PackageJson> json =
                PackageJson.in(folder).or(() -> pnpm ? Optional.of(PackageJson.empty(folder)) : Optional.empty());
        if (json.isEmpty()) {
            return Optional.empty();
        }
        List<String> patterns =
                pnpm ? pnpmPatterns(folder.resolve(PNPM_FILE)) : json.get().workspacePatterns();
        List<Glob> excluded = patterns.stream()
                .filter(pattern -> pattern.startsWith("!"))
                .map(pattern -> Glob.parse(folder, pattern.substring(1)))
                .toList();
        Set<Path> found = new TreeSet<>();
        for (String pattern : patterns) {
            if (!pattern.startsWith("!")) {
                Glob files = Glob.parse(folder, pattern.replaceAll("/+$", "") + "/" + PackageJson.FILE);
                collect(files.isLiteral() ? requireNonNull(files.base().getParent()) : files.base(), files, 0, found);
            }
        }
        List<PackageJson> members = found.stream()
                .filter(member -> !member.equals(folder))
                .filter(member -> excluded.stream().noneMatch(glob -> glob.matches(member.resolve(PackageJson.FILE))))
                .flatMap(member -> PackageJson.in(member).stream())
                .toList();
        return members.isEmpty() ? Optional.empty() : Optional.of(new PackageWorkspace(json.get(), members));
    }

    public PackageJson root() {
        return root;
    }

    /** The packages other than the root, by their folders' order. */
    public List<PackageJson> members() {
        return members;
    }

    /** Whether a folder is the root or a member. */
    public boolean holds(Path folder) {
        return root.folder().equals(folder)
                || members.stream().anyMatch(member -> member.folder().equals(folder));
    }

    /** Whether the root's build script only runs that of each member, which Catbell can do side by side. */
    public boolean rootOnlyDelegates() {
        return root.script("build").replaceAll("\\s+", " ").matches(EACH_PACKAGE)
                && !root.hasScript("prebuild")
                && !root.hasScript("postbuild");
    }

    /** Whether the root's build script builds members in its own way, so that it must be left to do so. */
    public boolean rootBuildsMembers() {
        return root.hasBuildThatEnds()
                && !rootOnlyDelegates()
                && root.withScriptsNamedIn("build").matches(SOME_PACKAGES);
    }

    /** The members that a package names as its dependencies, or whose programs it runs. The root may use any. */
    Stream<PackageJson> namedBy(PackageJson json) {
        List<String> words = List.of(json.withScriptsNamedIn("build").split("[\\s;&|()'\"]+", -1));
        return members.stream()
                .filter(member -> json.folder().equals(root.folder())
                        || json.dependsOn(member)
                        || member.programs().anyMatch(words::contains));
    }

    private static void collect(Path folder, Glob files, int depth, Set<Path> found) {
        Path file = folder.resolve(PackageJson.FILE);
        // Some builds copy their package.json into their output.
        boolean copy = Folders.name(folder).matches("dist|build|out") && found.contains(folder.getParent());
        if (files.matches(file) && Files.isRegularFile(file) && !copy) {
            found.add(folder);
        }
        if (depth < SEARCH_DEPTH && !files.isLiteral() && !copy) {
            Folders.below(folder).stream()
                    .filter(files::reaches)
                    .forEach(child -> collect(child, files, depth + 1, found));
        }
    }

    private static List<String> pnpmPatterns(Path file) {
        try {
            Object content = new Yaml(new SafeConstructor(new LoaderOptions()))
                    .load(TextFile.read(file, 4).text());
            return content instanceof Map<?, ?> settings && settings.get("packages") instanceof List<?> patterns
                    ? patterns.stream()
                            .map(pattern -> String.valueOf(pattern).strip())
                            .toList()
                    : List.of();
        } catch (YAMLException e) {
            throw new CatbellException(
                    file + " is not valid YAML: "
                            + String.valueOf(e.getMessage()).strip().replaceAll("\\s+", " ") + " Correct the file.",
                    e);
        }
    }
}
