package dev.catbell.gui.shell;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.app.GeneratedCluster;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.screen.ScreenId;
import impl.org.controlsfx.skin.AutoCompletePopup;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.chart.LineChart;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.stage.Window;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeClusterTest {
    @TempDir
    Path home;

    @Test
    @Tag("end-to-end")
    void thirtyNodesShowWhatDiffersOnce() throws Exception {
        RunningApp.assumeDisplay();
        try (GeneratedCluster unused = new GeneratedCluster(home, 30, 0.03);
                RunningApp app = new RunningApp(home)) {
            app.sees("28 ready");
            TableView<NodeView> nodes = app.find("#nodes");
            patiently()
                    .untilAsserted(() -> assertThat(onFx(() -> nodes.getItems().stream()
                                    .map(NodeView::name)
                                    .toList()))
                            .startsWith("shop-12", "shop-19", "shop-5", "shop-1", "shop-2"));

            app.doubleClick("/occ").sees("at com.shop.search.SolrWarmup.run").click("Close");

            app.open(ScreenId.LOGGERS)
                    .sees("shop-29: Cannot tell for /legacy")
                    .sees("INFO on 28; DEBUG on shop-3, shop-7");
            assertThat(app.text().lines()).containsOnlyOnce("root").doesNotContain("org.apache", "service");
            app.click("cart")
                    .sees("DEBUG, configured  ·  Log4j 2 in platform")
                    .sees("DEBUG for shop-3, shop-7, by ops");
            app.press(KeyCode.RIGHT).sees("service").press(KeyCode.LEFT).missing("service");
            app.fill("#logger", "standardcont");
            patiently()
                    .until(() ->
                            onFx(() -> Window.getWindows().stream().anyMatch(AutoCompletePopup.class::isInstance)));
            app.press(KeyCode.ENTER).sees("org.apache.catalina.core.StandardContext");
            TextField logger = app.find("#logger");
            assertThat(onFx(() -> logger.getText())).isEqualTo("org.apache.catalina.core.StandardContext");

            app.open(ScreenId.CONFIG)
                    .fill("#filter-values", "cart.service.integration0")
                    .sees("…pool=stable on 28; …pool=canary on shop-3, shop-7");
            app.sees("shop-29: Cannot tell for /legacy")
                    .click("cart.service.integration0.endpoint.url")
                    .sees("${services.base}/resources");
            app.click("Edit…")
                    .sees("Set a value on")
                    .sees("${services.base}/resources")
                    .click("Cancel");
            TableView<?> values = app.click("Column per node").find("#values");
            patiently()
                    .until(() -> onFx(() -> values.getColumns().stream()
                                    .filter(column -> column.getText().startsWith("shop-"))
                                    .count())
                            == 30);

            app.open(ScreenId.ENDPOINTS)
                    .click("postEntryConfiguration0")
                    .sees("fields  (query, string)  The fields of the reply")
                    .sees("disabled on shop-3, shop-7");
            app.sees(
                    "curl -X POST -H 'Content-Type: application/json' --data BODY 'http://127.0.0.1:9001/occ/v2/BASE_SITE_ID/users/USER_ID/carts/CODE/entries/ENTRY_NUMBER/configurations0?quantity=QUANTITY'");
            assertThat(app.inaccessibleControls()).isEmpty();
            app.menu("#export", "Property line…")
                    .sees("The nodes have different restrictions")
                    .click("Close");
            app.open(ScreenId.CACHES)
                    .sees("shop-29: Cannot tell for /legacy")
                    .sees("50,000 on 28; 20,000 on shop-3, shop-7");
        }
    }

    @Test
    @Tag("matrix")
    void aChartHasAPastWhenItsScreenOpens() throws Exception {
        RunningApp.assumeDisplay();
        try (GeneratedCluster cluster = new GeneratedCluster(home, 5, 0.01);
                RunningApp app = new RunningApp(home)) {
            patiently().until(() -> cluster.cacheReadings() >= 4 * 5);
            app.open(ScreenId.CACHES).sees("Average of 5 nodes");
            LineChart<Number, Number> chart = app.find(".chart");
            assertThat(onFx(() ->
                            chart.getData().get(0).getData().get(0).getXValue().doubleValue()))
                    .isLessThan(-9);

            app.select("shop-1").missing("Average of 5 nodes");
            patiently().until(() -> onFx(() -> drawnLines(app.stage().getScene().lookup(".chart"))) == 1);
        }
    }

    private static long drawnLines(Node chart) {
        return chart.lookupAll(".chart-series-line").stream()
                .filter(line -> line.isVisible() && !line.getLayoutBounds().isEmpty())
                .count();
    }
}
