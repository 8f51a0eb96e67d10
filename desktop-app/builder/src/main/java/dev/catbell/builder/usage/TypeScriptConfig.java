package dev.catbell.builder.usage;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.builder.files.JsonFile;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code tsconfig.json} and those that it extends.
 *
 * @param compiles whether the build runs TypeScript's own compiler, which writes where the file says
 */
record TypeScriptConfig(Path folder, boolean compiles, BuildUsage usage) {
    private static final int LONGEST_CHAIN = 20;

    /** An option, and the folder of the file that sets it. */
    private record Setting(JsonNode value, Path base) {}

    void read(Path file) {
        String name = Folders.name(file);
        Map<String, Setting> options = new HashMap<>();
        collect(file, options, 0);
        if (compiles) {
            Stream.of("outDir", "outFile", "declarationDir")
                    .flatMap(key -> paths(options.get(key)))
                    .forEach(path -> usage.writes(path, name));
            usage.keepsState(paths(options.get("tsBuildInfoFile")).findFirst());
        }
        Stream.of("include", "files", "typeRoots")
                .flatMap(key -> paths(options.get(key)))
                .forEach(path -> usage.reads(path, name));
        Setting aliases = options.get("paths");
        if (aliases != null) {
            Path base = paths(options.get("baseUrl")).findFirst().orElse(aliases.base());
            aliases.value()
                    .properties()
                    .forEach(alias -> paths(new Setting(alias.getValue(), base))
                            .forEach(target -> usage.alias(alias.getKey().replaceFirst("/?\\*.*", ""), target)));
        }
    }

    private void collect(Path file, Map<String, Setting> options, int depth) {
        JsonNode content;
        try {
            content = JsonFile.read(file, false);
        } catch (CatbellException leftForTheCompilerToReport) {
            return;
        }
        Path base = requireNonNull(file.getParent());
        String name = Folders.name(file);
        paths(new Setting(content.path("extends"), base))
                .map(path -> Files.isRegularFile(path) ? path : path.resolveSibling(Folders.name(path) + ".json"))
                .filter(parent -> depth < LONGEST_CHAIN && !parent.equals(file))
                .forEach(parent -> {
                    usage.reads(parent, name);
                    collect(parent, options, depth + 1);
                });
        content.path("references")
                .valueStream()
                .flatMap(reference -> paths(new Setting(reference.path("path"), base)))
                .map(path ->
                        Files.isRegularFile(path) && !folder.startsWith(path.getParent()) ? path.getParent() : path)
                .forEach(path -> usage.reads(path, name));
        Stream.concat(content.propertyStream(), content.path("compilerOptions").propertyStream())
                .forEach(option -> options.put(option.getKey(), new Setting(option.getValue(), base)));
    }

    private Stream<Path> paths(@Nullable Setting setting) {
        if (setting == null) {
            return Stream.empty();
        }
        return (setting.value().isArray() ? setting.value().valueStream() : Stream.of(setting.value()))
                .filter(JsonNode::isTextual)
                .map(value -> value.asText().replace("${configDir}", folder.toString()))
                .flatMap(text -> Clues.path(setting.base(), text).stream());
    }
}
