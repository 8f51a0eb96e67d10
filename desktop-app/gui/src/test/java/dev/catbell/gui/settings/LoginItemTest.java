package dev.catbell.gui.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginItemTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource({
        "Linux, .config/autostart/catbell.desktop",
        "Mac OS X, Library/LaunchAgents/dev.catbell.app.plist",
        "Windows 11, Microsoft/Windows/Start Menu/Programs/Startup/Catbell.cmd"
    })
    void itsFileIsTheSetting(String system, String file) throws IOException {
        LoginItem item =
                new LoginItem(system, Map.of("HOME", home.toString()), Files.createFile(home.resolve("catbell")));
        assertThat(item.isEnabled()).isFalse();

        item.setEnabled(true);
        assertThat(home.resolve(file))
                .content()
                .contains("CATBELL_START", home.resolve("catbell").toString());
        assertThat(item.isEnabled()).isTrue();

        item.setEnabled(false);
        assertThat(home.resolve(file)).doesNotExist();
    }

    @Test
    void aPathStaysOneWordAndTheDesktopMayTurnTheEntryOff() throws IOException {
        LoginItem item = new LoginItem(
                "Linux", Map.of("XDG_CONFIG_HOME", home.toString()), Files.createFile(home.resolve("100% $my app")));
        item.setEnabled(true);
        Path entry = home.resolve("autostart/catbell.desktop");
        assertThat(entry).content().contains("/100%% \\\\$my app\"\n");

        Files.writeString(entry, "Hidden=true\n", StandardOpenOption.APPEND);
        assertThat(item.isEnabled()).isFalse();
    }

    @Test
    void aCheckoutStartsThroughItsLauncherBecauseItsBuildsComeAndGo() {
        assertThat(LoginItem.launcherOf(home.resolve(".builds/build-1/lib/share")))
                .isEqualTo(home.resolve("catbell"));
    }

    @Test
    void aMissingLauncherIsNamed() {
        LoginItem item = new LoginItem("Linux", Map.of("HOME", home.toString()), home.resolve("gone"));
        assertThatThrownBy(() -> item.setEnabled(true)).hasMessageContaining("gone is missing");
    }
}
