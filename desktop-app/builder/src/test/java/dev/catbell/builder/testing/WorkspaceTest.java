package dev.catbell.builder.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a workspace. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The stand-in tools are shell scripts")
public abstract class WorkspaceTest {
    protected Workspace shop;

    @BeforeEach
    final void createWorkspace(@TempDir Path scratch) {
        shop = new Workspace(scratch);
    }
}
