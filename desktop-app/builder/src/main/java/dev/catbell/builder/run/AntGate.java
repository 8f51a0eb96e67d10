package dev.catbell.builder.run;

import dev.catbell.builder.sap.GateListener;
import dev.catbell.common.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The runner's end of the talk with {@link GateListener}. */
final class AntGate implements AutoCloseable {
    private final Path openFile;
    private final Optional<String> frontEndsAfter;
    private final Runnable onCleaned;
    private final Runnable hold;

    /** Ant goes on when {@code hold} returns, and never if it throws. */
    AntGate(Path stateFolder, Optional<String> frontEndsAfter, Runnable onCleaned, Runnable hold) {
        this.openFile = stateFolder.resolve(UUID.randomUUID() + ".open");
        this.frontEndsAfter = frontEndsAfter;
        this.onCleaned = onCleaned;
        this.hold = hold;
    }

    Map<String, String> variables() {
        return Map.of(
                GateListener.OPEN_FILE, openFile.toString(),
                GateListener.AFTER_TARGET, frontEndsAfter.orElse(""),
                GateListener.RUNNER, String.valueOf(ProcessHandle.current().pid()));
    }

    /** Acts on a line of Ant's output, and says whether it was meant for us. */
    boolean handles(String line) {
        if (line.endsWith(GateListener.CLEANED)) {
            onCleaned.run();
            return true;
        }
        if (line.endsWith(GateListener.HOLDING)) {
            hold.run();
            try {
                Files.write(openFile, new byte[0]);
            } catch (IOException e) {
                throw FileErrors.explain("write", openFile, e);
            }
            return true;
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(openFile);
    }
}
