package dev.catbell.builder.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.testkit.GradleInstallation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Builds a test's project with a real Gradle. */
public final class GradleTool {
    private GradleTool() {}

    /** Gives the project a {@code gradlew} that runs it. The test is skipped where micromamba is missing. */
    public static void wrap(TestProject shop) throws IOException, InterruptedException {
        Optional<Path> program = GradleInstallation.program();
        assumeTrue(program.isPresent(), GradleInstallation.MISSING);
        shop.environment().putAll(GradleInstallation.variables());
        shop.write("gradle.properties", GradleInstallation.PROPERTIES);
        shop.script("gradlew", "exec '" + program.get() + "' \"$@\"");
    }

    /** The daemons that the project's builds have started. */
    public static List<ProcessHandle> daemons(TestProject shop) {
        return shop.processes().stream()
                .filter(process -> process.info().commandLine().orElse("").contains("GradleDaemon"))
                .toList();
    }
}
