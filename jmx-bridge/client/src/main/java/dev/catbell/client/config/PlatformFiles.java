package dev.catbell.client.config;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.sap.SapTree;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads config the way SAP Commerce does at start-up: its layers, its encoding, its comments and its placeholders. */
final class PlatformFiles {
    private static final Pattern LOCAL = Pattern.compile("(?i)(\\d\\d-)?local\\.properties");
    private static final Pattern OPTIONAL = Pattern.compile("\\d\\d-local\\.properties");
    private static final Pattern COMMENT = Pattern.compile("(?s)\\s*(?<!\\\\)#.*");

    private final Map<String, String> variables;
    private final Charset encoding;
    private final Consumer<String> warnings;
    private final Map<String, FileValue> values = new HashMap<>();

    PlatformFiles(Map<String, String> variables, String encoding, Consumer<String> warnings) {
        this.variables = variables;
        this.encoding = encoding.isEmpty() || !Charset.isSupported(encoding)
                ? StandardCharsets.ISO_8859_1
                : Charset.forName(encoding);
        this.warnings = warnings;
    }

    /** Whether the path is a {@code local.properties} or an installation's folder. */
    static boolean concerns(Path path) {
        return LOCAL.matcher(String.valueOf(path.getFileName())).matches()
                || (Files.isDirectory(path) && SapTree.around(path).isPresent());
    }

    /**
     * The values that the platform would start with. A {@code local.properties} outside an installation is read alone.
     *
     * @param clusterId the node whose {@code cluster.<id>.} overrides count; or empty
     * @param running a node's values, for placeholders that no file defines
     */
    Map<String, FileValue> read(Path path, String clusterId, Map<String, String> running) {
        Optional<SapTree> tree = SapTree.around(path)
                .filter(found -> Files.isDirectory(path)
                        || path.toAbsolutePath()
                                .normalize()
                                .startsWith(found.config(variables).resolve("local.properties")));
        Map<String, String> builtIn = new HashMap<>(running);
        if (tree.isPresent()) {
            loadInstallation(tree.get());
            builtIn.putAll(tree.get().placeholders(variables));
        } else {
            load(path, encoding, true);
        }
        String override = "cluster." + clusterId + ".";
        Map.copyOf(values).forEach((key, value) -> {
            if (!clusterId.isEmpty() && key.startsWith(override)) {
                values.put(key.substring(override.length()), value);
            }
        });
        return new PlaceholderExpansion(values, builtIn).expandAll();
    }

    private void loadInstallation(SapTree tree) {
        Path local = tree.config(variables).resolve("local.properties");
        List<Path> extensions = tree.extensionFolders(variables, warnings);
        loadIfPresent(tree.platform().resolve("resources/advanced.properties"));
        loadIfPresent(tree.platform().resolve("project.properties"));
        boolean development = !PropertiesFile.parse(
                        local,
                        TextFile.read(local, PropertiesFile.MAX_MEGABYTES).text())
                .getOrDefault("development.mode", "true")
                .strip()
                .equalsIgnoreCase("false");
        for (Path extension : extensions) {
            loadIfPresent(extension.resolve("project.properties"));
            if (!development) {
                loadIfPresent(extension.resolve("production.properties"));
            }
        }
        load(local, encoding, true);
        Optional.ofNullable(variables.get("HYBRIS_RUNTIME_PROPERTIES"))
                .map(tree.platform()::resolve)
                .ifPresent(this::loadIfPresent);
        Optional.ofNullable(variables.get("HYBRIS_OPT_CONFIG_DIR"))
                .or(() -> Optional.ofNullable(new PlaceholderExpansion(values, tree.placeholders(variables))
                                .expandAll()
                                .get("hybris.optional.config.dir"))
                        .map(FileValue::text))
                .filter(folder -> !folder.isBlank())
                .map(tree.platform()::resolve)
                .ifPresent(this::loadOptional);
        loadVariables();
    }

    private void loadOptional(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                String name = String.valueOf(file.getFileName());
                if (OPTIONAL.matcher(name).matches()) {
                    load(file, StandardCharsets.ISO_8859_1, true);
                } else if (name.endsWith("-local.properties")) {
                    warnings.accept("The platform ignores " + file + ". Its name must begin with exactly two digits.");
                }
            }
        } catch (IOException e) {
            warnings.accept(
                    requireNonNullElse(FileErrors.explain("read", folder, e).getMessage(), ""));
        }
    }

    private void loadVariables() {
        String prefix = Optional.ofNullable(values.get("env.properties.prefix"))
                .map(FileValue::text)
                .orElse("y_");
        variables.forEach((name, value) -> {
            if (name.regionMatches(true, 0, prefix, 0, prefix.length())) {
                String key = Arrays.stream(name.substring(prefix.length()).split("__", -1))
                        .map(part -> part.replace('_', '.'))
                        .collect(Collectors.joining("_"));
                values.put(key, new FileValue(value, "variable " + name, false));
            }
        });
    }

    private void loadIfPresent(Path file) {
        if (Files.isRegularFile(file)) {
            load(file, encoding, false);
        }
    }

    /** Only the user's own files are worth warnings. */
    private void load(Path file, Charset charset, boolean own) {
        byte[] bytes = TextFile.readBytes(file, PropertiesFile.MAX_MEGABYTES);
        TextFile saved = TextFile.decode(bytes);
        // Read as the platform reads it, such a file would be all noise, which helps nobody.
        boolean unreadable = saved.marked() || saved.charset().name().startsWith("UTF-16");
        String text = unreadable ? saved.text() : new String(bytes, charset);
        if (own && (unreadable || !text.equals(saved.text()))) {
            warnings.accept(file + " is saved as " + saved.charset() + (saved.marked() ? " with a byte-order mark" : "")
                    + ", but the platform reads it as " + charset + ". Save it that way, or use \\uXXXX escapes.");
        }
        PropertiesFile.parse(file, text).forEach((key, written) -> {
            String value = COMMENT.matcher(written).replaceFirst("");
            if (own && !value.equals(written) && !Character.isWhitespace(written.charAt(value.length()))) {
                warnings.accept("The # in the value of " + key + " starts a comment. To keep it, write \\\\#.");
            }
            values.put(key, new FileValue(value.replace("\\#", "#"), file.toString(), false));
        });
    }
}
