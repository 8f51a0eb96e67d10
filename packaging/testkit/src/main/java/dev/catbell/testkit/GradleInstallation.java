package dev.catbell.testkit;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A real Gradle for the tests, from conda-forge. It is fetched once, into {@code target}, and keeps its caches there. */
public final class GradleInstallation {
    /** Why a test is skipped where {@link #program} gives nothing. */
    public static final String MISSING = "Gradle comes from conda-forge, and micromamba is not on the PATH";

    /** For {@code gradle.properties}, so that its daemon starts soon. */
    public static final String PROPERTIES = "org.gradle.jvmargs=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m\n";

    private static final String VERSION = "9.3.1";

    private GradleInstallation() {}

    /** The {@code gradle} script; nothing where micromamba is missing. */
    public static Optional<Path> program() throws InterruptedException {
        return CondaPackages.programs("gradle=" + VERSION).map(folder -> folder.resolve("gradle"));
    }

    /** The variables that it runs with. */
    public static Map<String, String> variables() {
        return Map.of(
                "GRADLE_USER_HOME",
                Kit.scratch("gradle").resolve("home").toString(),
                "JAVA_HOME",
                System.getProperty("java.home"));
    }
}
