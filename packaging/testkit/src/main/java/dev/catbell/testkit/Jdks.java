package dev.catbell.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The JDKs of this machine. */
public final class Jdks {
    private static final Path INSTALLED = Path.of("/usr/lib/jvm");

    private Jdks() {}

    /** The home of a JDK of this feature release, if there is one under {@code /usr/lib/jvm}. */
    public static Optional<Path> find(int release) {
        Pattern version = Pattern.compile("JAVA_VERSION=\"" + release + "[.\"]");
        List<Path> homes = Files.isDirectory(INSTALLED) ? Kit.children(INSTALLED) : List.of();
        return homes.stream()
                .filter(home ->
                        version.matcher(Folders.read(home.resolve("release"))).find())
                .findFirst();
    }
}
