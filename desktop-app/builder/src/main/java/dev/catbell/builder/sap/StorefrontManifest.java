package dev.catbell.builder.sap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.builder.files.JsonFile;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads {@code js-storefront/manifest.json}. The format is SAP's, so keys that the build has no use for are allowed. */
public final class StorefrontManifest {
    private static final int LONGEST_NAME = 100;

    private StorefrontManifest() {}

    /**
     * The applications, in the manifest's order.
     *
     * @throws CatbellException if the file is not JSON, or an application has no usable path
     */
    public static List<StorefrontApplication> read(Path file, Consumer<String> notes) {
        JsonNode manifest = JsonFile.read(file, false);
        TextFile.read(file, 4).doubt(file).ifPresent(notes);
        JsonNode listed = member(manifest, "applications");
        if (!listed.isArray() || listed.isEmpty()) {
            notes.accept(file + " has no list of \"applications\", so none is built.");
            return List.of();
        }
        List<StorefrontApplication> applications = new ArrayList<>();
        for (JsonNode application : listed) {
            Path folder = path(file.resolveSibling("."), application, "path")
                    .orElseThrow(() -> new CatbellException(file + ": application " + (applications.size() + 1)
                            + " has no usable \"path\". Give its folder, relative to the manifest."));
            applications.add(new StorefrontApplication(
                    text(application, "name")
                            .filter(name -> name.length() <= LONGEST_NAME
                                    && name.chars().noneMatch(Character::isISOControl))
                            .orElse(Folders.name(folder)),
                    folder,
                    text(manifest, "nodeVersion"),
                    path(folder, member(application, "csr"), "webroot")
                            .filter(webroot -> webroot.startsWith(folder) && !webroot.equals(folder)),
                    text(member(application, "ssr"), "enabled")
                            .map(Boolean::parseBoolean)
                            .orElse(false)));
        }
        return applications;
    }

    private static JsonNode member(JsonNode object, String key) {
        return object.propertyStream()
                .filter(field -> field.getKey().strip().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(object.path(key));
    }

    private static Optional<String> text(JsonNode object, String key) {
        return Optional.of(member(object, key).asText("").strip()).filter(text -> !text.isEmpty());
    }

    private static Optional<Path> path(Path base, JsonNode object, String key) {
        try {
            return text(object, key)
                    .map(text -> base.resolve(text.replace('\\', '/')).normalize());
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}
