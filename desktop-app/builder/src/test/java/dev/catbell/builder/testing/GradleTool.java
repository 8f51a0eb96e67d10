package dev.catbell.builder.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.builder.process.BuildHost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Gradle for the tests, from conda-forge. It is fetched once, into {@code target}, and keeps its caches there. */
public final class GradleTool {
    private static final String VERSION = "9.3.1";
    private static final Path TOOLS = Path.of("target/test-tools").toAbsolutePath();

    private GradleTool() {}

    /** Gives the project a {@code gradlew} that runs it. The test is skipped where micromamba is missing. */
    public static void wrap(TestProject shop) throws IOException, InterruptedException {
        Path program = TOOLS.resolve("gradle-" + VERSION + "/bin/gradle");
        if (!Files.exists(program)) {
            assumeTrue(
                    BuildHost.current(System.getenv()).find("micromamba").isPresent(),
                    "Gradle " + VERSION + " comes from conda-forge, and micromamba is not on the PATH");
            shop.shell(
                    "HOME='%1$s' MAMBA_ROOT_PREFIX='%1$s/mamba' micromamba create --yes --quiet --no-deps --channel conda-forge --prefix '%1$s/gradle-%2$s' gradle=%2$s"
                            .formatted(TOOLS, VERSION));
        }
        shop.environment().put("GRADLE_USER_HOME", TOOLS.resolve("gradle-home").toString());
        shop.environment().put("JAVA_HOME", System.getProperty("java.home"));
        shop.write("gradle.properties", "org.gradle.jvmargs=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m\n");
        shop.script("gradlew", "exec '" + program + "' \"$@\"");
    }

    /** The daemons that the project's builds have started. */
    public static List<ProcessHandle> daemons(TestProject shop) {
        return shop.processes().stream()
                .filter(process -> process.info().commandLine().orElse("").contains("GradleDaemon"))
                .toList();
    }
}
