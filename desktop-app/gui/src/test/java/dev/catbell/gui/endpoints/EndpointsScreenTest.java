package dev.catbell.gui.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.TableView;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class EndpointsScreenTest {
    private static final String CURRENCIES = "/occ/v2/electronics/currencies";

    private final Shops shops = Shops.fresh();

    @Test
    void aDisabledOperationGives404OnTheSelectedNodes() {
        try (RunningApp app = shops.app()) {
            app.select("storefront")
                    .open(ScreenId.ENDPOINTS)
                    .fill("#filter-operations", "GETCURRENCIES")
                    .sees("1 of ");
            app.click("getCurrencies").click("Disable").toast("Applied on 2 nodes");

            assertThat(shops.first().get(CURRENCIES).statusCode()).isEqualTo(404);
            assertThat(shops.second().get(CURRENCIES).statusCode()).isEqualTo(404);
            assertThat(shops.backoffice().get(CURRENCIES).statusCode()).isEqualTo(200);
        }
    }

    @Test
    void unusedOperationsArePreviewedAndDisabledInOneStep() {
        assertThat(shops.first().get("/occ/v2/electronics/languages").statusCode())
                .isEqualTo(200);
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.ENDPOINTS)
                    .click("Find unused…")
                    .fill("#filter-unused-operations", "getTitles")
                    .sees("1 of ");
            app.click("Disable these").toast("Applied on 3 nodes");

            assertThat(shops.first().get("/occ/v2/electronics/titles").statusCode())
                    .isEqualTo(404);
            assertThat(shops.first().get("/occ/v2/electronics/languages").statusCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void aFileIsBrowsedAndExportedWithoutFormulas(@TempDir Path folder) throws IOException {
        Path spec = Files.writeString(folder.resolve("api.yaml"), """
                openapi: 3.0.0
                paths:
                  /b: {get: {operationId: second, summary: '=1+1'}}
                  /a: {get: {operationId: first, summary: Zebra}}
                """);
        try (RunningApp app = new RunningApp(folder)) {
            app.open(ScreenId.ENDPOINTS)
                    .click("File")
                    .willPick(folder.resolve("absent.json"))
                    .click("Open a file…")
                    .sees("it does not exist");
            app.willPick(spec).click("Open a file…").sees("2 rows").click("Summary");
            TableView<?> rows = app.find("#documented-operations");
            RunningApp.patiently()
                    .until(() -> RunningApp.onFx(() -> rows.getItems().get(0).toString())
                            .contains("second"));
            app.willPick(folder.resolve("out.csv"))
                    .menu(".table-menu", "Export as CSV…")
                    .toast("Saved out.csv");
        }
        assertThat(Files.readAllLines(folder.resolve("out.csv")))
                .containsExactly(
                        "\uFEFFMethod,Path,Operation,Tags,Summary", "GET,/b,second,,'=1+1", "GET,/a,first,,Zebra");
    }
}
