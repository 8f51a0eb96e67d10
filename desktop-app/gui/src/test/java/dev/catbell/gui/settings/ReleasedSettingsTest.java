package dev.catbell.gui.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.files.CatbellHome;
import dev.catbell.gui.screen.ScreenId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedSettingsTest {
    @Test
    void everySettingIsRead(@TempDir Path home) throws IOException {
        Files.copy(Path.of("src/test/resources/released/window.json"), home.resolve("window.json"));

        try (SettingsStore store = new SettingsStore(new CatbellHome(home))) {
            WindowSettings settings = store.get();

            assertThat(store.problem()).isEmpty();
            assertThat(settings.dark()).isTrue();
            assertThat(settings.placement()).isEqualTo(new WindowSettings.Placement(40, 60, 1280, 800, true));
            assertThat(settings.sidebarWidth()).isEqualTo(260);
            assertThat(settings.screen()).isEqualTo(ScreenId.CHANGES.name());
            assertThat(settings.environment()).isEqualTo("staging");
            assertThat(settings.project()).isEqualTo("/srv/shop");
        }
    }

    @Test
    void everyScreenThatTheReleaseStoredStillHasItsName() {
        assertThat(ScreenId.values())
                .extracting(ScreenId::name)
                .contains(
                        "OVERVIEW",
                        "LOGGERS",
                        "TAIL",
                        "CONFIG",
                        "ENDPOINTS",
                        "ERRORS",
                        "FIELDS",
                        "CACHES",
                        "ACTIONS",
                        "CHANGES",
                        "BUILD");
    }
}
