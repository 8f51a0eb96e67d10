package dev.catbell.common.sap;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.XmlElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The extensions that {@code localextensions.xml} enables, with those that they require. */
public final class LocalExtensions {
    private static final int DEFAULT_DEPTH = 10;

    private final SapTree tree;
    private final Path file;
    private final Consumer<String> notes;
    private final Map<String, String> placeholders = new HashMap<>();
    private final Map<String, Path> available = new LinkedHashMap<>();
    private final Map<String, Extension> enabled = new LinkedHashMap<>();

    private LocalExtensions(SapTree tree, Map<String, String> variables, Consumer<String> notes) {
        this.tree = tree;
        this.notes = notes;
        this.file = tree.config(variables).resolve("localextensions.xml");
        variables.forEach((name, value) -> {
            placeholders.put(name, value);
            placeholders.put("env." + name, value);
        });
        placeholders.putAll(tree.placeholders(variables));
    }

    /** The enabled extensions by name. What cannot be found is told to {@code notes}, and left for Ant to refuse. */
    public static Map<String, Extension> read(SapTree tree, Map<String, String> variables, Consumer<String> notes) {
        LocalExtensions extensions = new LocalExtensions(tree, variables, notes);
        if (Files.exists(extensions.file)) {
            extensions.load(XmlElement.readAll(extensions.file));
        } else {
            notes.accept(extensions.file + " does not exist, so no extension counts as enabled.");
        }
        return extensions.enabled;
    }

    private void load(List<XmlElement> tags) {
        if (tags.stream().noneMatch(tag -> tag.is("extensions"))) {
            throw new CatbellException(file + " has no <extensions> element. Check that it is the right file.");
        }
        List<XmlElement> paths = tags.stream().filter(tag -> tag.is("path")).toList();
        List<Path> chosen = new ArrayList<>();
        for (XmlElement path : paths) {
            int depth = path.find("depth")
                    .filter(text -> text.matches("\\d{1,4}"))
                    .map(Integer::valueOf)
                    .orElse(DEFAULT_DEPTH);
            List<Path> found = folderOf(path).map(folder -> scan(folder, depth)).orElse(List.of());
            if (path.find("autoload").map(Boolean::parseBoolean).orElse(false)) {
                chosen.addAll(found);
            }
        }
        if (paths.isEmpty()) {
            scan(tree.bin(), DEFAULT_DEPTH);
        }
        for (XmlElement tag : tags) {
            if (tag.is("extension")) {
                Optional<Path> folder = folderOf(tag)
                        .filter(Extension::isIn)
                        .or(() -> tag.find("name").flatMap(this::locate));
                String named = tag.find("name").or(() -> tag.find("dir")).orElse("without a name");
                folder.ifPresentOrElse(chosen::add, () -> notes.accept("The extension " + named + " was not found."));
            }
        }
        enable(chosen);
    }

    private void enable(List<Path> chosen) {
        Deque<Path> waiting = new ArrayDeque<>(chosen);
        Set<Path> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            Path folder = waiting.remove();
            if (seen.add(folder)) {
                Extension extension = Extension.read(folder);
                enabled.putIfAbsent(extension.name(), extension);
                extension.requires().forEach(name -> locate(name).ifPresent(waiting::add));
            }
        }
    }

    private List<Path> scan(Path folder, int depth) {
        List<Path> found = Folders.search(folder, depth, Set.of(), Extension::isIn);
        for (Path extension : found) {
            available.putIfAbsent(nameOf(extension), extension);
        }
        return found;
    }

    // SAP's hundreds of extensions are named as their folders, which spares reading them.
    private String nameOf(Path folder) {
        String folderName = Folders.name(folder);
        try {
            return tree.isCustom(new Extension(folderName, folder, List.of()))
                    ? Extension.read(folder).name()
                    : folderName;
        } catch (CatbellException brokenButPerhapsNotEnabled) {
            return folderName;
        }
    }

    private Optional<Path> locate(String name) {
        return Optional.ofNullable(available.get(name));
    }

    private Optional<Path> folderOf(XmlElement tag) {
        return tag.find("dir").flatMap(dir -> {
            Optional<Path> folder = Placeholders.resolve(tree.platform(), dir, placeholders);
            if (folder.isEmpty()) {
                notes.accept("The folder " + dir + " in " + file + " could not be resolved, and was not searched.");
            }
            return folder;
        });
    }
}
