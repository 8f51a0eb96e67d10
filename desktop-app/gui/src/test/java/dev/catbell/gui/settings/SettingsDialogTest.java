package dev.catbell.gui.settings;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.files.CatbellHome;
import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.app.RunningApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
@EnabledOnOs(OS.LINUX)
class SettingsDialogTest {
    @TempDir
    Path home;

    @Test
    void settingsTakeEffectAndOutlastAStartInTheTray() throws IOException {
        Files.createFile(home.resolve("catbell"));
        Path entry = home.resolve("autostart/catbell.desktop");
        try (RunningApp app = new RunningApp(home)) {
            app.press(KeyCode.SHORTCUT, KeyCode.COMMA).sees("Start in the tray at login");
            assertThat(entry).doesNotExist();
            app.click("Start in the tray at login").click("A build has ended").click("130%");
            patiently().until(() -> Files.exists(entry) && titleSize(app) > 21);
        }
        assertThat(new SettingsStore(new CatbellHome(home)).get().preferences())
                .isEqualTo(new UserPreferences(130, List.of(NoticeKind.BUILD)));
        assertThat(entry).content().contains("\"CATBELL_START=tray\"");

        FakeTray tray = new FakeTray(() -> true);
        try (RunningApp app = new RunningApp(home, tray, Map.of("CATBELL_START", "tray"))) {
            patiently().until(() -> !tray.states.isEmpty());
            assertThat(onFx(app.stage()::isShowing)).isFalse();
            tray.actions.open().run();
            patiently().until(() -> onFx(app.stage()::isShowing) && titleSize(app) > 21);
        }
    }

    private static double titleSize(RunningApp app) {
        Label title = app.find(".screen-title");
        return onFx(() -> title.getFont().getSize());
    }
}
