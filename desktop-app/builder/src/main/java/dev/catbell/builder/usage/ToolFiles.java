package dev.catbell.builder.usage;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Goes through the files that make up one package's build: its scripts, its config files and what those load. */
final class ToolFiles {
    private static final int MOST_FILES = 100;
    private static final int LARGEST_BYTES = 512 << 10;
    private static final List<String> ENDINGS = List.of("", ".js", ".mjs", ".cjs", ".ts", "/index.js");
    private static final Pattern CONFIG =
            Pattern.compile("(?i)(?:.+\\.(?:config|conf|mix)(?:\\..+)?|webpack.*|gulpfile.*|gruntfile)\\.[cm]?[jt]s");
    private static final Pattern NOT_FOR_BUILDING =
            Pattern.compile("(?i).*(?:jest|test|spec|lint|cypress|playwright|karma|prettier|protractor|e2e|proxy).*");

    private static final Pattern DATA = Pattern.compile(
            "package\\.json|\\.(?:ember-cli|angular-cli\\.json|[a-z]+rc(?:\\.json)?)|.+\\.config\\.json");

    private final Path folder;
    private final String scripts;
    private final BuildUsage usage;
    private final Set<Path> seen = new HashSet<>();

    ToolFiles(Path folder, String commandLine, BuildUsage usage) {
        this.folder = folder;
        this.usage = usage;
        this.scripts = PackageJson.in(folder)
                .map(json -> json.withScriptsNamedIn(commandLine))
                .orElse(commandLine);
    }

    void read() {
        for (String script : scripts.split("\n", -1)) {
            new ShellScript(folder, "the build script", usage, this::follow).read(script);
        }
        if (scripts.matches("(?s).*\\bmake\\b.*")) {
            follow(folder.resolve("Makefile"));
        }
        for (Path file : Folders.list(folder)) {
            String name = Folders.name(file);
            if (NOT_FOR_BUILDING.matcher(name).matches()) {
                continue;
            }
            if (CONFIG.matcher(name).matches()) {
                follow(file);
            } else if (name.matches("[tj]sconfig.*\\.json")) {
                new TypeScriptConfig(folder, scripts.matches("(?s).*\\b(?:tsc|ngc|tsgo)\\b.*"), usage).read(file);
            } else if (name.equals("angular.json")) {
                new AngularConfig(folder, usage, this::follow).read(file);
            } else if (DATA.matcher(name).matches()) {
                readData(file);
            } else if (name.startsWith(".env")) {
                textOf(file)
                        .ifPresent(text -> new ShellScript(folder, name, usage, this::follow).readAssignments(text));
            }
        }
    }

    private void follow(Path named) {
        Optional<Path> found = ENDINGS.stream()
                .flatMap(ending -> Clues.path(folder, named + ending).stream())
                .filter(Files::isRegularFile)
                .findFirst()
                // An entry point of the application is no part of the tooling.
                .filter(file -> (!file.startsWith(folder.resolve("src")) || isRun(file))
                        && !file.toString().contains("node_modules"));
        if (found.isEmpty() || seen.size() >= MOST_FILES || !seen.add(found.get())) {
            return;
        }
        Path file = found.get();
        String name = Folders.name(file);
        if (name.matches(".*\\.[cm]?[jt]s")) {
            textOf(file).ifPresent(text -> new JavaScriptConfig(file, text, folder, usage, this::follow).read());
        } else if (name.matches(".*\\.(?:sh|bash|cmd|bat|ps1|py|rb|pl|mk)|[^.]+")) {
            textOf(file)
                    .ifPresent(text -> new ShellScript(folder, name, usage, this::follow)
                            .read(text.replaceAll(
                                    "\\$\\(dirname \"?\\$(?:0|\\{?BASH_SOURCE[^\")]*)\"?\\)",
                                    Matcher.quoteReplacement(
                                            "./" + folder.relativize(requireNonNull(file.getParent()))))));
        } else if (name.matches("[tj]sconfig.*\\.json")) {
            new TypeScriptConfig(folder, true, usage).read(file);
        } else if (name.endsWith(".json")) {
            readData(file);
        }
    }

    private void readData(Path file) {
        textOf(file).ifPresent(text -> new DataConfig(folder, usage).read(file, text));
    }

    private boolean isRun(Path file) {
        String path = folder.relativize(file).toString().replace('\\', '/').replaceFirst("\\.\\w+$", "");
        return Pattern.compile("\\b(?:node|tsx|ts-node|bun|sh|bash)\\s+(?:-\\S+\\s+)*(?:\\./)?" + Pattern.quote(path))
                .matcher(scripts)
                .find();
    }

    private static Optional<String> textOf(Path file) {
        try {
            return Files.isRegularFile(file) && Files.size(file) <= LARGEST_BYTES
                    ? Optional.of(TextFile.decode(Files.readAllBytes(file)).text())
                    : Optional.empty();
        } catch (IOException leftForTheToolToReport) {
            return Optional.empty();
        }
    }
}
