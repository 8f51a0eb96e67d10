package dev.catbell.common.files;

import java.nio.file.Path;
import java.util.Map;

/**
 * The folder where nodes announce themselves and the app keeps what it stores.
 *
 * @param root {@code CATBELL_HOME}, by default {@code ~/.catbell}
 */
public record CatbellHome(Path root) {

    /** The home that the given environment variables name. */
    public static CatbellHome of(Map<String, String> environment) {
        String named = environment.getOrDefault("CATBELL_HOME", "").strip();
        Path root = named.isEmpty() ? Path.of(System.getProperty("user.home"), ".catbell") : Path.of(named);
        return new CatbellHome(root.toAbsolutePath());
    }

    /** Where running nodes announce their local connector. */
    public Path announcements() {
        return root.resolve("run");
    }

    /** A file or folder directly in the home. */
    public Path resolve(String name) {
        return root.resolve(name);
    }
}
