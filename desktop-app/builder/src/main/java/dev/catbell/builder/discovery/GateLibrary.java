package dev.catbell.builder.discovery;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.common.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Puts the classes of the gate where Ant, Maven and Gradle can load them without seeing the rest of the application.
 *
 * @param folder the class path entry to make
 */
record GateLibrary(Path folder) implements BuiltInStep {
    // By name, because loading them here would need Maven.
    private static final String PACKAGE = "dev/catbell/builder/gate/";
    private static final List<String> CLASSES =
            List.of("GateClient", "AntGate", "MavenTakeOver", "MavenGate", "MavenCopy", "MavenSettings");
    private static final String GRADLE_SCRIPT = "gate.gradle";

    /** The listener for Ant. */
    static String antListener() {
        return PACKAGE.replace('/', '.') + "AntGate";
    }

    /** The init script for Gradle. */
    Path gradleScript() {
        return folder.resolve(GRADLE_SCRIPT);
    }

    @Override
    public String title() {
        return "prepare the gate";
    }

    @Override
    public String perform() throws IOException {
        for (String name : CLASSES) {
            copy(name + ".class", folder.resolve(PACKAGE + name + ".class"));
        }
        copy("components.xml", folder.resolve("META-INF/plexus/components.xml"));
        copy(GRADLE_SCRIPT, gradleScript());
        return "";
    }

    private static void copy(String name, Path file) throws IOException {
        try (InputStream in = requireNonNull(GateLibrary.class.getResourceAsStream("/" + PACKAGE + name))) {
            byte[] bytes = in.readAllBytes();
            if (!Files.exists(file) || !Arrays.equals(bytes, Files.readAllBytes(file))) {
                AtomicFiles.write(file, bytes);
            }
        }
    }
}
