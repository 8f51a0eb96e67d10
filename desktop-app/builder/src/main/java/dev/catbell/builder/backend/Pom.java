package dev.catbell.builder.backend;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.files.FileNames;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.files.XmlElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A {@code pom.xml} with its active profiles and its parents on this disk. Maven's own model builder would also fetch
 * parents, which planning must not; the gate checks what this finds against the running Maven.
 */
final class Pom {
    private static final int MAX_DEPTH = 10;
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");

    private final Path folder;
    private final MavenOptions options;

    /** The projects and their active profiles, the topmost parent first. */
    private final List<XmlElement> layers = new ArrayList<>();

    private final Map<String, String> properties = new HashMap<>();
    private final List<XmlElement> own;

    /** One execution of a plugin, with the settings of all layers. */
    record Execution(String plugin, Set<String> goals, Map<String, String> values, Map<String, XmlElement> settings) {
        String phase() {
            return values.getOrDefault("phase", "");
        }
    }

    Pom(Path folder, MavenOptions options) {
        this.folder = folder;
        this.options = options;
        this.own = read(folder.resolve("pom.xml"), 0);
        layers.forEach(layer -> children(layer, "properties")
                .forEach(value -> properties.put(value.name(), value.text().strip())));
        properties.putAll(options.properties());
        List.of("basedir", "project.basedir").forEach(name -> properties.put(name, folder.toString()));
        properties.put("project.build.directory", folder.resolve("target").toString());
        properties.put(
                "project.build.outputDirectory",
                folder.resolve("target/classes").toString());
    }

    Path folder() {
        return folder;
    }

    List<Path> modules() {
        return own.stream()
                .flatMap(layer -> children(layer, "modules"))
                .flatMap(module -> FileNames.resolve(folder, value(module)).stream())
                .filter(module -> Folders.holdsAny(module, "pom.xml"))
                .toList();
    }

    /** The executions of every plugin that the build uses, in the file's order. */
    List<Execution> executions() {
        List<XmlElement> used = layers.stream()
                .flatMap(layer -> children(layer, "build", "plugins")
                        .filter(plugin -> own.contains(layer)
                                || !text(plugin, "inherited").equals("false")))
                .toList();
        List<XmlElement> managed = layers.stream()
                .flatMap(layer -> children(layer, "build", "pluginManagement", "plugins"))
                .toList();
        List<Execution> executions = new ArrayList<>();
        used.stream()
                .map(plugin -> text(plugin, "artifactId"))
                .distinct()
                .forEach(name -> executions.addAll(executionsOf(
                        name,
                        Stream.concat(managed.stream(), used.stream())
                                .filter(plugin -> text(plugin, "artifactId").equals(name))
                                .toList())));
        return executions;
    }

    /** An element's text with the properties put in. One that is not known stays as it is written. */
    String value(XmlElement element) {
        String text = element.text().strip();
        for (int round = 0; round < MAX_DEPTH && text.contains("${") && text.length() < 10_000; round++) {
            text = PROPERTY.matcher(text)
                    .replaceAll(found ->
                            Matcher.quoteReplacement(property(found.group(1)).orElse(found.group())));
        }
        return text;
    }

    private Optional<String> property(String name) {
        return Optional.ofNullable(
                name.startsWith("env.") ? options.environment().get(name.substring(4)) : properties.get(name));
    }

    private List<Execution> executionsOf(String plugin, List<XmlElement> declarations) {
        Map<String, XmlElement> common = new HashMap<>();
        declarations.forEach(declared ->
                children(declared, "configuration").forEach(setting -> common.put(setting.name(), setting)));
        Map<String, Execution> byId = new LinkedHashMap<>();
        declarations.stream()
                .flatMap(declared -> children(declared, "executions"))
                .forEach(element -> {
                    Execution execution = byId.computeIfAbsent(
                            text(element, "id"),
                            id -> new Execution(plugin, new LinkedHashSet<>(), new HashMap<>(), new HashMap<>(common)));
                    element.children().forEach(child -> execution.values().put(child.name(), value(child)));
                    children(element, "goals").map(this::value).forEach(execution.goals()::add);
                    children(element, "configuration")
                            .forEach(setting -> execution.settings().put(setting.name(), setting));
                });
        return List.copyOf(byId.values());
    }

    private List<XmlElement> read(Path file, int depth) {
        XmlElement project = XmlElement.parse(file, TextFile.read(file, 4).text());
        project.children().stream()
                .filter(child -> child.name().equals("parent") && depth < MAX_DEPTH)
                .forEach(parent -> {
                    boolean placed = parent.children().stream()
                            .anyMatch(child -> child.name().equals("relativePath"));
                    FileNames.resolve(requireNonNull(file.getParent()), placed ? text(parent, "relativePath") : "..")
                            .map(path -> Files.isDirectory(path) ? path.resolve("pom.xml") : path)
                            .filter(path -> Files.isRegularFile(path) && !path.equals(file))
                            .filter(path -> text(
                                            XmlElement.parse(
                                                    path, TextFile.read(path, 4).text()),
                                            "artifactId")
                                    .equals(text(parent, "artifactId")))
                            .ifPresent(path -> {
                                read(path, depth + 1);
                                properties.put("project.parent.basedir", String.valueOf(path.getParent()));
                            });
                    properties.put("project.version", text(parent, "version"));
                });
        Stream.of("version", "artifactId", "groupId", "name")
                .filter(key -> !text(project, key).isEmpty())
                .forEach(key -> properties.put("project." + key, text(project, key)));
        List<XmlElement> active = Stream.concat(Stream.of(project), activeProfiles(project).stream())
                .toList();
        layers.addAll(active);
        return active;
    }

    private List<XmlElement> activeProfiles(XmlElement project) {
        List<XmlElement> allowed = children(project, "profiles")
                .filter(profile -> !options.switchesOff(text(profile, "id")))
                .toList();
        List<XmlElement> chosen = allowed.stream()
                .filter(profile -> options.profiles().contains(text(profile, "id")) || isActivatedByProperty(profile))
                .toList();
        return chosen.isEmpty()
                ? allowed.stream()
                        .filter(profile -> children(profile, "activation")
                                .anyMatch(rule -> rule.name().equals("activeByDefault")
                                        && rule.text().strip().equals("true")))
                        .toList()
                : chosen;
    }

    private boolean isActivatedByProperty(XmlElement profile) {
        return children(profile, "activation")
                .filter(rule -> rule.name().equals("property"))
                .anyMatch(rule -> {
                    String name = text(rule, "name").replaceFirst("^!", "");
                    String wanted = text(rule, "value");
                    String given = name.startsWith("env.")
                            ? options.environment().get(name.substring(4))
                            : options.properties().get(name);
                    return wanted.isEmpty()
                            ? (given == null) == text(rule, "name").startsWith("!")
                            : wanted.replaceFirst("^!", "").equals(given) != wanted.startsWith("!");
                });
    }

    /** The children of the element at a path below another. */
    private static Stream<XmlElement> children(XmlElement element, String... path) {
        Stream<XmlElement> found = element.children().stream();
        for (String name : path) {
            found = found.filter(child -> child.name().equals(name)).flatMap(child -> child.children().stream());
        }
        return found;
    }

    private static String text(XmlElement element, String child) {
        return element.children().stream()
                .filter(found -> found.name().equals(child))
                .findFirst()
                .map(found -> found.text().strip())
                .orElse("");
    }
}
