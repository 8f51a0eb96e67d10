package dev.catbell.builder.usage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.builder.files.JsonFile;
import dev.catbell.common.CatbellException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads the paths out of an {@code angular.json}.
 *
 * @param files is told of each script that it names, such as a config of webpack
 */
record AngularConfig(Path folder, BuildUsage usage, Consumer<Path> files) {
    private static final String NAME = "angular.json";

    void read(Path file) {
        try {
            JsonFile.read(file, false)
                    .path("projects")
                    .valueStream()
                    .flatMap(project -> Stream.of(project.path("architect"), project.path("targets")))
                    .flatMap(JsonNode::propertyStream)
                    .filter(target -> !target.getKey().matches("serve.*|test|lint|e2e|extract-i18n|cypress.*"))
                    .forEach(target -> visit("", target.getValue()));
        } catch (CatbellException unreadable) {
            usage.cannotTellWrites(NAME + " cannot be read");
        }
    }

    private void visit(String key, JsonNode value) {
        if (key.equals("outputPath")) {
            Clues.path(folder, value.isObject() ? value.path("base").asText() : value.asText())
                    .ifPresent(path -> usage.writes(path, NAME));
        } else if (value.isTextual() && !key.equals("output")) {
            Clues.path(folder, value.asText()).ifPresent(path -> {
                if (value.asText().contains("../")) {
                    usage.reads(path, NAME);
                }
                if (key.equals("path") || key.equals("extraWebpackConfig")) {
                    files.accept(path);
                }
            });
        } else if (value.isArray()) {
            value.forEach(element -> visit(key, element));
        } else {
            value.properties().forEach(field -> visit(field.getKey(), field.getValue()));
        }
    }
}
