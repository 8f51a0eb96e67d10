package dev.catbell.builder.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.catbell.builder.files.JsonFile;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the build needs to know of a folder's {@code package.json}. */
public final class PackageJson {
    public static final String FILE = "package.json";

    /** The files beside it that decide what an install fetches. */
    public static final List<String> INSTALL_FILES = List.of(
            "package-lock.json",
            "npm-shrinkwrap.json",
            "yarn.lock",
            "pnpm-lock.yaml",
            "pnpm-workspace.yaml",
            "bun.lock",
            "bun.lockb",
            "bunfig.toml",
            ".pnpmfile.cjs",
            ".yarn/patches",
            ".npmrc",
            ".yarnrc",
            ".yarnrc.yml",
            "patches");

    private static final List<String> DEPENDENCIES =
            List.of("dependencies", "devDependencies", "optionalDependencies", "peerDependencies");
    private static final List<String> INSTALL_SETTINGS = List.of(
            "overrides",
            "resolutions",
            "workspaces",
            "packageManager",
            "pnpm",
            "scripts/preinstall",
            "scripts/install",
            "scripts/postinstall",
            "scripts/prepare");
    private static final Pattern LOCAL = Pattern.compile("(?:file:|link:|portal:|workspace:(?=\\.)|(?=\\.\\.?/))(.+)");

    private static final Pattern WATCHING =
            Pattern.compile("(?:^|\\s)--watch(?:=true)?(?!\\S|\\s+false)|\\b(?:grunt|gulp|run)\\s+watch(?![\\w-])");
    private static final Pattern ONLY_GRUNT = Pattern.compile("(?:npx\\s+)?grunt((?:\\s+\\w[\\w:.-]*+)*+)");

    private final Path folder;
    private final JsonNode content;

    private PackageJson(Path folder, JsonNode content) {
        this.folder = folder;
        this.content = content;
    }

    public static Optional<PackageJson> in(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE))
                ? Optional.of(new PackageJson(folder, JsonFile.read(folder.resolve(FILE), false)))
                : Optional.empty();
    }

    /** For the root of a workspace of pnpm, which needs no such file. */
    static PackageJson empty(Path folder) {
        return new PackageJson(folder, JsonNodeFactory.instance.objectNode());
    }

    public Path folder() {
        return folder;
    }

    /** The name under which others import it, or the empty text. */
    public String name() {
        return content.path("name").asText("").strip();
    }

    /** The command that builds all of a repository of Nx or Turborepo, if this is the root of one. */
    public Optional<List<String>> taskRunner() {
        if (Folders.holdsAny(folder, "nx.json")) {
            return Optional.of(List.of("nx", "run-many", "--target=build", "--all"));
        }
        return Folders.holdsAny(folder, "turbo.json", "turbo.jsonc")
                        && (!workspacePatterns().isEmpty() || Folders.holdsAny(folder, "pnpm-workspace.yaml"))
                ? Optional.of(List.of("turbo", "run", "build"))
                : Optional.empty();
    }

    public boolean hasScript(String name) {
        return !script(name).isEmpty();
    }

    /** Whether there is a build script, and nothing shows that it goes on to watch for changes. */
    public boolean hasBuildThatEnds() {
        String build = script("build");
        Matcher grunt = ONLY_GRUNT.matcher(build);
        if (grunt.matches()) {
            String tasks = grunt.group(1).isBlank() ? "default" : grunt.group(1).strip();
            return Gruntfile.in(folder)
                    .filter(gruntfile -> Arrays.stream(tasks.split("\\s+")).anyMatch(gruntfile::watches))
                    .isEmpty();
        }
        return !build.isEmpty() && !WATCHING.matcher(build).find();
    }

    /** A command line, followed by the text of every script that it names, directly or through another script. */
    public String withScriptsNamedIn(String commandLine) {
        StringBuilder text = new StringBuilder(commandLine);
        Set<String> added = new HashSet<>();
        for (int known = -1; known < added.size(); ) {
            known = added.size();
            Set<String> words = new HashSet<>(Arrays.asList(text.toString().split("[^\\w:.-]+", -1)));
            content.path("scripts").properties().stream()
                    .map(Map.Entry::getKey)
                    .filter(name -> words.contains(name)
                            || words.contains("npm:" + name)
                            || words.contains(name.replaceFirst("^(?:pre|post)", ""))
                            // As in "run-s build:*".
                            || words.contains(name.replaceFirst("(?<=:)[^:]*$", "")))
                    .filter(added::add)
                    .forEach(name -> text.append('\n').append(script(name)));
        }
        return text.toString();
    }

    /** The package manager that the file, or else the lock file, names. */
    public PackageManager manager() {
        String named = content.path("packageManager").asText("").strip();
        return Arrays.stream(PackageManager.values())
                .filter(manager -> named.startsWith(manager.program() + "@"))
                .findFirst()
                // A lock file that another tool left behind does not outweigh pnpm's workspace.
                .or(() -> Optional.of(PackageManager.PNPM)
                        .filter(pnpm -> pnpm.hasLock(folder) && Folders.holdsAny(folder, "pnpm-workspace.yaml")))
                .or(() -> Arrays.stream(PackageManager.values())
                        .filter(manager -> manager.hasLock(folder))
                        .findFirst())
                .orElse(
                        Folders.holdsAny(folder, "pnpm-workspace.yaml")
                                ? PackageManager.PNPM
                                : Folders.holdsAny(folder, ".yarnrc.yml") ? PackageManager.YARN : PackageManager.NPM);
    }

    /** The parts that decide what an install does. A new version number or build script is not among them. */
    public String installSettings() {
        return Stream.concat(DEPENDENCIES.stream(), INSTALL_SETTINGS.stream())
                .map(key -> key + flatten(content.at("/" + key)))
                .collect(Collectors.joining("\n"));
    }

    /** The folders and archives on this disk that it depends on. */
    public List<Path> localDependencies() {
        return localDependencies(version -> true);
    }

    /** Those of them that some package managers copy. */
    List<Path> fileDependencies() {
        return localDependencies(version -> version.startsWith("file:") || version.startsWith("."));
    }

    /** Whether it names another package as a dependency, under that one's own name or an alias. */
    boolean dependsOn(PackageJson other) {
        return DEPENDENCIES.stream()
                .flatMap(key -> content.path(key).propertyStream())
                .anyMatch(entry -> entry.getKey().equals(other.name())
                        || entry.getValue().asText().startsWith("workspace:" + other.name() + "@"));
    }

    /** The names of the programs that it brings. */
    Stream<String> programs() {
        JsonNode bin = content.path("bin");
        return bin.isTextual()
                ? Stream.of(name().replaceFirst(".*/", ""))
                : bin.propertyStream().map(Map.Entry::getKey);
    }

    List<String> workspacePatterns() {
        JsonNode workspaces = content.path("workspaces");
        return (workspaces.isObject() ? workspaces.path("packages") : workspaces)
                .valueStream()
                .map(pattern -> pattern.asText().strip())
                .toList();
    }

    /** Whether Yarn is version 2 or later, whose options differ. */
    boolean usesModernYarn() {
        return Folders.holdsAny(folder, ".yarnrc.yml")
                || content.path("packageManager").asText("").strip().matches("yarn@(?![01]\\.).*")
                || (Folders.holdsAny(folder, "yarn.lock")
                        && TextFile.read(folder.resolve("yarn.lock"), 64).text().contains("\n__metadata:"));
    }

    private List<Path> localDependencies(Predicate<String> wanted) {
        // "yarn link" and "pnpm link" write theirs among the overrides.
        return Stream.concat(DEPENDENCIES.stream(), Stream.of("resolutions", "overrides", "pnpm/overrides"))
                .flatMap(key -> content.at("/" + key).valueStream())
                .map(JsonNode::asText)
                .filter(wanted)
                .map(LOCAL::matcher)
                .filter(Matcher::matches)
                .map(local -> folder.resolve(local.group(1)).normalize())
                .toList();
    }

    String script(String name) {
        return content.path("scripts").path(name).asText("").strip();
    }

    private static String flatten(JsonNode node) {
        return Stream.concat(
                        node.propertyStream().map(Map.Entry::getKey),
                        node.valueStream().map(PackageJson::flatten))
                .collect(Collectors.joining(",", node.asText() + "(", ")"));
    }
}
