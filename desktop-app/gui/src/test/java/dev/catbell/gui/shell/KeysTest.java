package dev.catbell.gui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.screen.ScreenId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.Test;

class KeysTest {
    @Test
    void everyShortcutIsUniqueAndInTheManual() throws IOException {
        String manual = Files.readString(Path.of("../../docs/reference-app.md"));
        List<String> keys = Stream.concat(
                        Stream.of(WindowCommand.values()).map(WindowCommand::keys),
                        Stream.of(ScreenId.values()).flatMap(screen -> screen.keys().stream()))
                .map(KeyCombination::getName)
                .toList();

        assertThat(keys)
                .doesNotHaveDuplicates()
                .allSatisfy(key -> assertThat(manual).contains("| " + key.replace("Shortcut", "Ctrl") + " |"));
    }
}
