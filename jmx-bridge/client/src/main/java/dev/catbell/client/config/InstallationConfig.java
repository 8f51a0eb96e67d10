package dev.catbell.client.config;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.sap.SapTree;
import java.io.IOException;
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

/** Reads the layers of an SAP Commerce installation's config, in the order in which the platform does at start-up. */
final class InstallationConfig {
    private static final String OPTIONAL_FOLDER = "hybris.optional.config.dir";
    private static final Pattern OPTIONAL = Pattern.compile("\\d\\d-local\\.properties");

    private final Map<String, String> variables;
    private final PlatformProperties platform;
    private final Consumer<String> warnings;
    private final Map<String, FileValue> values = new HashMap<>();

    InstallationConfig(Map<String, String> variables, PlatformProperties platform) {
        this.variables = variables;
        this.platform = platform;
        this.warnings = platform.warnings();
    }

    /** The values that the platform would start with, before their placeholders are expanded. */
    Map<String, FileValue> read(SapTree tree) {
        Path local = tree.config(variables).resolve("local.properties");
        List<Path> extensions = tree.extensionFolders(variables, warnings);
        loadIfPresent(tree.platform().resolve("resources/advanced.properties"));
        loadIfPresent(tree.platform().resolve("project.properties"));
        Map<String, FileValue> localValues = readUsersFile(local, platform);
        FileValue mode = localValues.get("development.mode");
        boolean development = mode == null || !mode.text().strip().equalsIgnoreCase("false");
        for (Path extension : extensions) {
            loadIfPresent(extension.resolve("project.properties"));
            if (!development) {
                loadIfPresent(extension.resolve("production.properties"));
            }
        }
        values.putAll(localValues);
        Optional.ofNullable(variables.get("HYBRIS_RUNTIME_PROPERTIES"))
                .map(tree.platform()::resolve)
                .ifPresent(this::loadIfPresent);
        Optional.ofNullable(variables.get("HYBRIS_OPT_CONFIG_DIR"))
                .or(() -> Optional.ofNullable(values.get(OPTIONAL_FOLDER))
                        .map(written -> new PlaceholderExpansion(values, tree.placeholders(variables), false)
                                .expand(OPTIONAL_FOLDER, written)
                                .text()))
                .filter(folder -> !folder.isBlank())
                .map(tree.platform()::resolve)
                .ifPresent(this::loadOptional);
        loadVariables();
        return values;
    }

    private void loadOptional(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                String name = String.valueOf(file.getFileName());
                if (OPTIONAL.matcher(name).matches()) {
                    values.putAll(readUsersFile(file, new PlatformProperties(StandardCharsets.ISO_8859_1, warnings)));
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
            values.putAll(platform.readQuietly(file));
        }
    }

    private static Map<String, FileValue> readUsersFile(Path file, PlatformProperties reader) {
        return reader.readUsersFile(file, TextFile.readBytes(file, PropertiesFile.MAX_MEGABYTES));
    }
}
