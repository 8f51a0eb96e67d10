package dev.catbell.builder.backend;

import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The programs that build a back end, in the order in which their files count. */
public enum BackEndTool {
    ANT("build.xml"),
    MAVEN("pom.xml"),
    GRADLE("settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts");

    private final String files;

    BackEndTool(String... files) {
        this.files = String.join("/", files);
    }

    /** The tool whose build file a folder holds. */
    public static Optional<BackEndTool> in(Path folder) {
        return Arrays.stream(values()).filter(tool -> tool.builds(folder)).findFirst();
    }

    /** Whether a folder holds this tool's build file. */
    public boolean builds(Path folder) {
        return Folders.holdsAny(folder, files.split("/", -1));
    }

    /** The name of its build file, for messages. */
    public String file() {
        return this == GRADLE ? "build.gradle" : files;
    }

    /** What it builds when the user names no target, outside SAP Commerce. */
    public List<String> usualTargets() {
        return switch (this) {
            case ANT -> List.of();
            case MAVEN -> List.of("package");
            case GRADLE -> List.of("build");
        };
    }
}
