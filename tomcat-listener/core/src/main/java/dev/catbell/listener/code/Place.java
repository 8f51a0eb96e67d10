package dev.catbell.listener.code;

import dev.catbell.api.code.CodeLocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A location, with what its files are to the application.
 *
 * @param mount where its files appear in the webapp, such as {@code WEB-INF/classes/}; empty for the top
 * @param unpacked whether Tomcat wrote it, from a WAR, while the webapp started
 */
record Place(Path path, CodeLocation.Kind kind, String mount, boolean unpacked) {
    private static final Pattern BY_PRODUCT = Pattern.compile(
            "(?i).*\\.(log(\\.[\\d.-]+)?(\\.gz)?|out|pid|tmp|swp|lck|lock|db)|.*~|META-INF/war-tracker");

    Place(Path path, CodeLocation.Kind kind) {
        this(path.toAbsolutePath().normalize(), kind, "", false);
    }

    /** Whether it is one archive whose entries are told apart. */
    boolean isPacked() {
        return (kind == CodeLocation.Kind.JAR || kind == CodeLocation.Kind.WAR) && !Files.isDirectory(path);
    }

    /** Whether a file below it is something that a build delivers, and not what a running program leaves. */
    boolean counts(String name) {
        return name.endsWith(".class") || !(BY_PRODUCT.matcher(name).matches() || Archives.isBuildStamp(name));
    }

    /** A file's name on the class path; nothing if it is not on it. */
    Optional<String> onClassPath(String name) {
        String classes = "WEB-INF/classes/";
        if (kind == CodeLocation.Kind.CLASSES) {
            return Optional.of(name);
        }
        return Optional.of(mount + name)
                .filter(inWebapp -> kind == CodeLocation.Kind.WEBAPP && inWebapp.startsWith(classes))
                .map(inWebapp -> inWebapp.substring(classes.length()));
    }

    /** Whether Tomcat itself gives a file to browsers, or runs it as a page. */
    boolean isPublic(String name) {
        String inWebapp = mount + name;
        return kind == CodeLocation.Kind.WEBAPP
                && !inWebapp.startsWith("WEB-INF/")
                && !inWebapp.startsWith("META-INF/");
    }
}
