package dev.catbell.builder.state;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.FileSet;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ScanRules;
import dev.catbell.builder.usage.Clues;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Searches a front end's sources for what they take from outside, and then whatever they lead to. */
public final class SourceScan {
    private static final int LARGEST_BYTES = 2 << 20;
    private static final Pattern SOURCE = Pattern.compile(
            "(?i)(?s).*\\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx|html?|ejs|s?css|sass|less|styl)|[tj]sconfig.*\\.json");
    private static final Pattern RELATIVE = Pattern.compile("['\"`(](\\.\\.?/[^'\"`()\\n]{0,300})");
    private static final Pattern BY_NAME = Pattern.compile(
            "\\b(?:from|import|require|resolve|use|forward|extends\"\\s*:\\s*\\[?)\\s*\\(?\\s*['\"]~?([^'\".\\s][^'\"\\s]{0,200})['\"]");

    private final Path folder;
    private final FileSet inputs;
    private final ScanRules rules;
    private final Set<Path> seen = ConcurrentHashMap.newKeySet();
    private final Set<Path> paths = ConcurrentHashMap.newKeySet();
    private final Set<String> variables = ConcurrentHashMap.newKeySet();
    private volatile boolean asksGit;

    private SourceScan(Path folder, FileSet inputs, ScanRules rules) {
        this.folder = folder;
        this.inputs = inputs;
        this.rules = rules;
    }

    /** The references of the lane in a folder. */
    public static References of(Path folder, FileSet inputs, ScanRules rules) {
        return new SourceScan(folder, inputs, rules).run();
    }

    private References run() {
        Set<Path> followed = new HashSet<>();
        List<Glob> next = inputs.included();
        while (!next.isEmpty()) {
            FileWalk.over(new FileSet(next, inputs.excluded()), (file, attributes) -> {
                if (attributes != null
                        && attributes.size() <= LARGEST_BYTES
                        && SOURCE.matcher(Folders.name(file)).matches()
                        && seen.add(file)) {
                    read(file);
                }
            });
            next = paths.stream()
                    .filter(followed::add)
                    .flatMap(path -> Clues.filesAt(path).stream())
                    .toList();
        }
        return new References(Set.copyOf(paths), Set.copyOf(variables), asksGit);
    }

    private void read(Path file) {
        String text;
        try {
            text = TextFile.decode(Files.readAllBytes(file)).text();
        } catch (IOException neverCountsAsUnchangedAnyway) {
            return;
        }
        variables.addAll(Clues.variablesIn(text));
        if (Clues.asksGit(text)) {
            asksGit = true;
        }
        Path parent = requireNonNull(file.getParent());
        // The plan has read the paths of a tsconfig.json, and knows which of them are outputs.
        if (!Folders.name(file).endsWith(".json")
                && (text.contains(isCovered(parent) ? "../" : "./") || Files.isSymbolicLink(file))) {
            // Node and the bundlers go from where a linked file really lies.
            Path real = requireNonNull(Folders.real(file).getParent());
            Path home = Folders.real(folder);
            Set<Path> bases =
                    Set.copyOf(List.of(parent, real.startsWith(home) ? folder.resolve(home.relativize(real)) : real));
            RELATIVE.matcher(text)
                    .results()
                    .filter(found -> !isLog(text, found.start()))
                    .forEach(found -> bases.forEach(
                            base -> Clues.path(base, found.group(1)).ifPresent(this::add)));
        }
        if (!rules.aliases().isEmpty()) {
            BY_NAME.matcher(text)
                    .results()
                    .forEach(found -> rules.aliases().forEach((name, targets) -> {
                        if (name.isEmpty()
                                || found.group(1).equals(name)
                                || found.group(1).startsWith(name + "/")) {
                            targets.stream()
                                    .filter(target -> !isCovered(target))
                                    .forEach(paths::add);
                        }
                    }));
        }
    }

    private void add(Path path) {
        // A route such as "../.." looks like a path, and must not take in half of the disk.
        if (!isCovered(path) && !folder.startsWith(path) && !path.toString().contains("node_modules")) {
            paths.add(Files.isDirectory(path) && !path.startsWith(rules.top()) ? path.resolve("index") : path);
        }
    }

    private boolean isCovered(Path path) {
        return path.startsWith(folder)
                || inputs.included().stream().anyMatch(glob -> glob.isLiteral() && glob.matches(path));
    }

    private static boolean isLog(String text, int start) {
        return text.substring(Math.max(0, start - 20), start).contains("appendFile");
    }
}
