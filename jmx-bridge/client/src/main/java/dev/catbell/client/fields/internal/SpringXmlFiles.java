package dev.catbell.client.fields.internal;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.files.XmlElement;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Finds and parses the Spring XML files that may map levels. */
final class SpringXmlFiles {
    private static final int MAX_MEGABYTES = 16;
    private static final int MAX_FOLDER_DEPTH = 20;
    private static final int MAX_IMPORT_DEPTH = 20;
    private static final int MAX_FILES = 50_000;
    /** Copies that a build makes, and beans that only tests load. */
    private static final Set<String> SKIPPED_FOLDERS =
            Set.of("target", "classes", "eclipsebin", "testclasses", "testsrc", "test");

    private final Map<String, String> variables;
    private final Consumer<String> warnings;
    private final Set<Path> seen = new HashSet<>();

    SpringXmlFiles(Map<String, String> variables, Consumer<String> warnings) {
        this.variables = variables;
        this.warnings = warnings;
    }

    /** Hands over each top-level element in Spring's order. Of an installation, only enabled extensions are read. */
    void read(List<Path> paths, Consumer<XmlElement> elements) {
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                SapTree.inside(path)
                        .map(tree -> tree.extensionFolders(variables, warnings))
                        .orElse(List.of(path))
                        .forEach(folder -> search(folder, 0, elements));
            } else {
                load(path, 0, elements);
            }
        }
    }

    private void search(Path folder, int depth, Consumer<XmlElement> elements) {
        if (depth > MAX_FOLDER_DEPTH || !seen.add(Folders.real(folder))) {
            return;
        }
        if (seen.size() > MAX_FILES) {
            throw new CatbellException("More than " + MAX_FILES + " folders would have to be searched, at " + folder
                    + ". Name the Spring XML files, or a folder nearer to them.");
        }
        for (Path file : Folders.list(folder)) {
            if (Folders.name(file).toLowerCase(Locale.ROOT).endsWith(".xml") && Files.isRegularFile(file)) {
                loadIfItMaps(file, elements);
            }
        }
        Folders.below(folder).stream()
                .filter(child -> !SKIPPED_FOLDERS.contains(Folders.name(child)))
                .forEach(child -> search(child, depth + 1, elements));
    }

    private void loadIfItMaps(Path file, Consumer<XmlElement> elements) {
        try {
            String text = TextFile.read(file, MAX_MEGABYTES).text();
            if (text.contains("evelMapping") || text.contains("dtoClass")) {
                // Imports are not followed, because the search finds those files too.
                load(file, MAX_IMPORT_DEPTH, elements);
            }
        } catch (CatbellException e) {
            warnings.accept("A file was left out. " + e.getMessage());
        }
    }

    private void load(Path file, int importDepth, Consumer<XmlElement> elements) {
        if (seen.add(Folders.real(file))) {
            visit(XmlElement.parse(file, TextFile.read(file, MAX_MEGABYTES).text()), file, importDepth, elements);
        }
    }

    private void visit(XmlElement beans, Path file, int importDepth, Consumer<XmlElement> elements) {
        if (!beans.attribute("profile").isBlank()) {
            warnings.accept("The beans of the profile '" + beans.attribute("profile") + "' in " + file
                    + " were left out, because only a running node knows whether it is active.");
            return;
        }
        for (XmlElement child : beans.children()) {
            switch (child.name()) {
                case "beans" -> visit(child, file, importDepth, elements);
                case "import" -> follow(child.attribute("resource"), file, importDepth, elements);
                default -> elements.accept(child);
            }
        }
    }

    private void follow(String resource, Path file, int importDepth, Consumer<XmlElement> elements) {
        if (importDepth < MAX_IMPORT_DEPTH) {
            sibling(file, resource)
                    .ifPresentOrElse(
                            imported -> load(imported, importDepth + 1, elements),
                            () -> warnings.accept(file + " imports " + resource
                                    + ", which was not read. If it maps levels, name that file too."));
        }
    }

    private static Optional<Path> sibling(Path file, String resource) {
        try {
            // Spring takes a path as relative to the importing file, even with a slash in front.
            return Optional.of(file.resolveSibling(resource.replaceFirst("^/+", "")))
                    .filter(Files::isRegularFile);
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}
