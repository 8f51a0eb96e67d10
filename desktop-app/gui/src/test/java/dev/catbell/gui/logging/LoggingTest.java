package dev.catbell.gui.logging;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.secrets.Secrets;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.TestTomcat;
import java.net.http.HttpRequest;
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
            shops.second().get("/occ/v2/electronics/products/lostEarlier");
            app.open(ScreenId.TAIL).sees("lostEarlier");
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

    @Test
    void anExceptionIsMergedAcrossNodesAndLeadsToDebugForItsPackage() {
        shops.first().get("/occ/v2/electronics/products/lostTripod");
        shops.second().get("/occ/v2/electronics/products/lostFlash");
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.EXCEPTIONS)
                    .fill("#filter-exceptions", "lostflash")
                    .sees("lostFlash")
                    .missing("lostTripod");
            app.press(KeyCode.DOWN).sees("shop-1: ").sees("shop-2: ").sees("at dev.catbell.shop");

            app.click("#debug-package");
            assertThat(app.toast("Applied on 3 nodes")).containsPattern("dev.catbell.shop.\\w+ at DEBUG, for 30 min");
        }
    }

    @Test
    void debugForOneHeaderReachesOnlyThoseRequestsUntilTheLoggerIsReset() {
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.LOGGERS).fill("#logger", "dev.catbell.shop").click("#set-only");
            app.fill("#only-subject", "X-Debug").click("Apply").sees("The header needs a value");
            app.fill("#only-value", "ana-4711").click("Apply");
            assertThat(app.toast("Applied on 3 nodes"))
                    .contains("only for header:x-debug=" + Secrets.MASK, "for 30 min");

            searchAsAna("marked");
            search("plainly");
            assertThat(Shops.log(shops.first()))
                    .containsPattern("DEBUG.*marked")
                    .doesNotContain("plainly");
            assertThat(app.text()).doesNotContain("ana-4711");

            app.click("Reset").toast("Undone on 3 nodes");
            searchAsAna("afterwards");
            assertThat(Shops.log(shops.first())).doesNotContain("afterwards");
        }
    }

    private void searchAsAna(String word) {
        TestTomcat shop = shops.first();
        shop.send(HttpRequest.newBuilder(shop.uri("/occ/v2/electronics/products/search?query=" + word))
                .header("X-Debug", "ana-4711"));
    }

    private void search(String word) {
        Stream.of(shops.first(), shops.second(), shops.backoffice())
                .forEach(shop -> assertThat(shop.get("/occ/v2/electronics/products/search?query=" + word)
                                .statusCode())
                        .isEqualTo(200));
    }
}
