package dev.catbell.gui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.TestTomcat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class EveryScreenTest {
    private static final Map<ScreenId, String> CONTENT = Map.ofEntries(
            Map.entry(ScreenId.OVERVIEW, "Started in"),
            Map.entry(ScreenId.STARTUP, "Top causes"),
            Map.entry(ScreenId.HEALTH, "Heap after collection"),
            Map.entry(ScreenId.REQUESTS, "In flight"),
            // Another test may have recorded on these shops.
            Map.entry(ScreenId.SQL, "Record…"),
            Map.entry(ScreenId.THREADS, "Idle threads"),
            Map.entry(ScreenId.MEMORY, "Metaspace"),
            Map.entry(ScreenId.PROFILE, "Sample"),
            Map.entry(ScreenId.LOGGERS, "dev.catbell"),
            Map.entry(ScreenId.TAIL, "Live since"),
            Map.entry(ScreenId.EXCEPTIONS, "Recorded since"),
            Map.entry(ScreenId.MBEANS, "java.lang"),
            Map.entry(ScreenId.CONFIG, "shop."),
            Map.entry(ScreenId.ENDPOINTS, "getBaseSites"),
            Map.entry(ScreenId.ERRORS, "HTTP 400"),
            Map.entry(ScreenId.FIELDS, "Populator"),
            Map.entry(ScreenId.CACHES, "Caffeine"),
            Map.entry(ScreenId.CACHE_ADVICE, "searchSuggestions"),
            Map.entry(ScreenId.HISTORY, " row"),
            Map.entry(ScreenId.PRESETS, "No presets yet"),
            Map.entry(ScreenId.ACTIONS, "productCode"),
            Map.entry(ScreenId.CHANGES, "No change is active"),
            Map.entry(ScreenId.BUILD, "Choose a project"));

    private final Shops shops = Shops.fresh();

    @Test
    void showsItsContentInBothThemesAccessiblyAndWithoutAWarning() {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Logger javafx = Logger.getLogger("javafx");
        Handler recorder = new Handler() {
            @Override
            public void publish(LogRecord entry) {
                warnings.add(entry.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        javafx.addHandler(recorder);
        javafx.setUseParentHandlers(false);
        try (RunningApp app = shops.app()) {
            for (int theme = 0; theme < 2; theme++) {
                Stream.of(ScreenId.values())
                        .forEach(screen -> assertThat(app.open(screen)
                                        .sees(CONTENT.get(screen))
                                        .inaccessibleControls())
                                .as(screen.title())
                                .isEmpty());
                app.press(KeyCode.F1)
                        .sees("Keyboard shortcuts")
                        .press(KeyCode.ESCAPE)
                        .command("theme");
            }
            app.open(ScreenId.OVERVIEW)
                    .click("Thread dump")
                    .sees("==== admin ====")
                    .click("Close")
                    .click("Doctor")
                    .sees("Apache Tomcat/10.1");
            assertThat(app.inaccessibleControls()).isEmpty();
            app.press(KeyCode.ESCAPE);
            for (String dialog : List.of("settings", "install into", "add an environment")) {
                assertThat(app.command(dialog).inaccessibleControls())
                        .as(dialog)
                        .isEmpty();
                app.press(KeyCode.ESCAPE);
            }
            assertThat(warnings).isEmpty();

            // The recorder does hear of bad CSS.
            RunningApp.onFx(() -> {
                app.stage().getScene().getRoot().setStyle("-fx-background-color: -no-such-colour;");
                return true;
            });
            RunningApp.patiently().until(() -> !warnings.isEmpty());
        } finally {
            javafx.removeHandler(recorder);
            javafx.setUseParentHandlers(true);
        }
    }

    @Test
    void aFieldsValueIsCheckedAgainstTheNodesSchema() {
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.FIELDS).fill("#fields-value", "code,images(").sees("At character");
            app.fill("#fields-value", "code,imagez")
                    .sees("It needs no option")
                    .menu("#schema-source", "The selected nodes' schema")
                    .sees("At character 6");
            app.fill("#fields-value", "code,images").sees("It needs\nIMAGES\nGALLERY");
        }
    }

    @Test
    void anActionChecksItsFieldsAndRunsOnTheSelectedNode() {
        try (RunningApp app = shops.app()) {
            app.select("shop-1")
                    .open(ScreenId.ACTIONS)
                    .fill("#field-productCode", "1003")
                    .fill("#field-quantity", "many")
                    .click("Run")
                    .sees("Give a whole number");
            app.fill("#field-quantity", "4711")
                    .click("#field-replace")
                    .click("Run")
                    .toast("Ran on 1 node");

            assertThat(shops.first()
                            .get("/occ/v2/electronics/products/1003/stock")
                            .body())
                    .contains("4711");
            assertThat(shops.second()
                            .get("/occ/v2/electronics/products/1003/stock")
                            .body())
                    .doesNotContain("4711");
        }
    }

    @Test
    void cachesAreClearedNodeByNode() {
        List<TestTomcat> storefront = List.of(shops.first(), shops.second());
        storefront.forEach(shop -> shop.get(Shops.PRODUCT + "?fields=price"));
        assertThat(storefront).allMatch(shop -> prices(shop) > 0);
        try (RunningApp app = shops.app()) {
            app.select("storefront")
                    .open(ScreenId.CACHES)
                    .click("prices")
                    .click("Clear…")
                    .click("Node by node, with a pause of")
                    .choose("#pause", "2 s");
            app.click("Clear").toast("Cleared on 2 nodes: prices");

            assertThat(storefront).allMatch(shop -> prices(shop) == 0);
        }
    }

    private static long prices(TestTomcat shop) {
        return shop.mxbean(CachesMXBean.class).getCaches().stream()
                .filter(cache -> cache.name().equals("prices"))
                .mapToLong(CacheInfo::size)
                .sum();
    }
}
