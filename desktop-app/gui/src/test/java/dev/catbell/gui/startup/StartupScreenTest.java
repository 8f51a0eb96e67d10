package dev.catbell.gui.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class StartupScreenTest {
    private final Shops shops = Shops.fresh();

    @Test
    void theShopsSlowSpotLeadsToTheFlameGraphAndIsSavedAsAPage(@TempDir Path folder) {
        Path page = folder.resolve("start.html");
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.STARTUP).sees("Top causes in the application").click("StoreImport.importStores");
            app.sees("dev.catbell.shop.stores.StoreImport.importStores").sees("in matching frames");

            app.willPick(page).click("Save as a page…").toast("Saved start.html");
        }
        assertThat(page).content().contains("StoreImport.importStores");
    }
}
