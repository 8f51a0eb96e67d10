package dev.catbell.gui.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.discovery.FailureDetails;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class StartupScreenTest {

    @Test
    void theShopsSlowSpotLeadsToTheFlameGraphAndIsSavedAsAPage(@TempDir Path folder) {
        Path page = folder.resolve("start.html");
        try (RunningApp app = Shops.fresh().app()) {
            app.open(ScreenId.STARTUP).sees("Top causes in the application").click("StoreImport.importStores");
            app.sees("dev.catbell.shop.stores.StoreImport.importStores").sees("in matching frames");

            app.willPick(page).click("Save as a page…").toast("Saved start.html");
        }
        assertThat(page).content().contains("StoreImport.importStores");
    }

    @Test
    void aStartThatFailedAndEndedLeadsToItsTrace(@TempDir Path home) throws IOException {
        new FailureDetails("at shop.Prices.load", "shop.Main", true)
                .write(
                        new Announcement(
                                "shop",
                                List.of(),
                                Integer.MAX_VALUE,
                                home.toString(),
                                "",
                                "",
                                "The price list is empty."),
                        new CatbellHome(home).announcements().resolve("shop" + Announcement.SUFFIX));
        try (RunningApp app = new RunningApp(home)) {
            app.open(ScreenId.STARTUP)
                    .sees("shop: The price list is empty.")
                    .click("Show the trace")
                    .sees("shop.Prices.load");
        }
    }
}
