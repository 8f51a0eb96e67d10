package dev.catbell.gui.changes;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.Session;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Target;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.TestTomcat;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import javafx.scene.control.TextArea;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class KeptLinesDialogTest {
    private final Shops shops = Shops.fresh();

    @Test
    void aChangeCountsItsRequests_andShowsTheirLinesAndSqlAlsoAfterItsEnd() {
        try (Session session = RunningApp.catbell(shops.home()).open(Environment.LOCAL, "");
                RunningApp app = shops.app()) {
            session.changes()
                    .apply(
                            Target.ALL,
                            List.of(Edit.logOnly("dev.catbell.shop", "DEBUG", "header:X-Customer=ada-4711")),
                            Term.UNTIL_RESTART);
            session.changes()
                    .apply(
                            Target.ALL,
                            List.of(Edit.sql("header:X-Customer=ada-4711")),
                            Term.of(Duration.ofMinutes(10)));
            app.open(ScreenId.CHANGES).sees("none yet");

            visit(shops.first(), Shops.PRODUCT, "bob");
            visit(shops.first(), Shops.PRODUCT + "/stock", "ada-4711");
            visit(shops.second(), Shops.PRODUCT, "ada-4711");
            app.sees("2 requests");
            app.sees("header:x-customer=********")
                    .click("dev.catbell.shop at DEBUG")
                    .click("Show the lines")
                    .sees("2 requests matched.");
            seesLines(
                    app,
                    "shop-1 GET " + Shops.PRODUCT + "/stock, status 200",
                    "select available from stock where product = ?");
            app.click("GET " + Shops.PRODUCT);
            seesLines(app, "shop-2 GET", "Building product 1001");
            assertThat(app.inaccessibleControls()).isEmpty();

            visit(shops.first(), Shops.PRODUCT, "ada-4711");
            app.sees("3 requests matched.").click("Close");
            session.changes().undoAll(Target.ALL);
            app.sees("No change is active")
                    .menu("#ended", "dev.catbell.shop at DEBUG, only for header:x-customer=******** (3 requests)")
                    .sees("3 requests matched. The change has ended.");
            seesLines(app, "/stock, status 200");
            assertThat(app.text()).doesNotContain("ada-4711");
        }
    }

    private static void seesLines(RunningApp app, String... parts) {
        TextArea lines = app.find("#kept-lines");
        patiently()
                .untilAsserted(() ->
                        assertThat(RunningApp.<String>onFx(lines::getText)).contains(parts));
    }

    private static void visit(TestTomcat shop, String path, String customer) {
        assertThat(shop.send(HttpRequest.newBuilder(shop.uri(path)).header("X-Customer", customer))
                        .statusCode())
                .isEqualTo(200);
    }
}
