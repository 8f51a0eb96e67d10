package dev.catbell.gui.logging;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.time.Duration;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class LoggingTest {
    private final Shops shops = Shops.fresh();

    @Test
    void debugForAGroupReachesItsLogFilesAloneUntilTheToastUndoesIt() {
        try (RunningApp app = shops.app()) {
            app.select("storefront")
                    .open(ScreenId.LOGGERS)
                    .fill("#logger", "dev.catbell.shop")
                    .click("#set-DEBUG");

            assertThat(app.toast("Applied on 2 nodes"))
                    .contains("for 30 min", "shop-1: ok", "shop-2: ok", "admin: skipped");
            app.sees("1 active change");
            search("loudly");
            assertThat(Shops.log(shops.first())).containsPattern("DEBUG.*loudly");
            assertThat(Shops.log(shops.second())).containsPattern("DEBUG.*loudly");
            assertThat(Shops.log(shops.backoffice())).doesNotContain("loudly");

            app.click("Undo").toast("Undone on 2 nodes");
            app.sees("No active changes");
            search("quietly");
            assertThat(Shops.log(shops.first()) + Shops.log(shops.second())).doesNotContain("quietly");
        }
    }

    @Test
    void theTailMergesNodesAndUnfoldsAStackTrace() {
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.TAIL).sees("Listening");
            patiently().pollInterval(Duration.ofMillis(500)).untilAsserted(() -> {
                shops.first().get("/occ/v2/electronics/products/lostCamera");
                shops.backoffice().get("/occ/v2/electronics/products/lostLens");
                assertThat(app.text()).contains("lostCamera", "lostLens");
            });
            app.click("Pause").fill("#filter-lines", "lostcamera").missing("lostLens");
            assertThat(app.text()).doesNotContain("at dev.catbell.shop");

            app.press(KeyCode.DOWN).press(KeyCode.ENTER).sees("at dev.catbell.shop");
        }
    }

    private void search(String word) {
        Stream.of(shops.first(), shops.second(), shops.backoffice())
                .forEach(shop -> assertThat(shop.get("/occ/v2/electronics/products/search?query=" + word)
                                .statusCode())
                        .isEqualTo(200));
    }
}
