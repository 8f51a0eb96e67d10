package dev.catbell.builder.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a workspace, and fails one that leaves a process behind. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in tools are shell scripts")
public abstract class ProjectTestBase {
    protected TestProject shop;

    @BeforeEach
    final void createWorkspace(@TempDir Path scratch) {
        shop = new TestProject(scratch);
    }

    // A process that is still ending could write to the folder while JUnit deletes it.
    @AfterEach
    final void nothingIsLeftRunning() {
        try {
            await().pollDelay(Duration.ZERO)
                    .atMost(TestProject.PATIENCE)
                    .untilAsserted(() -> assertThat(shop.processes())
                            .extracting(ProcessHandle::info)
                            .isEmpty());
        } finally {
            shop.processes().forEach(ProcessHandle::destroyForcibly);
        }
    }
}
