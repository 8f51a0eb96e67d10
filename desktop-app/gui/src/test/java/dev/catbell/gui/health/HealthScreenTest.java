package dev.catbell.gui.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.tray.TrayState;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class HealthScreenTest {

    private final Shops shops = Shops.fresh();

    @Test
    void aDrainedPoolRingsOnce_andLeadsFromTheCardToTheThread(@TempDir Path folder) {
        FakeTray tray = new FakeTray(() -> true);
        ActionsMXBean actions = shops.first().mxbean(ActionsMXBean.class);
        try (RunningApp app = new RunningApp(shops.home(), tray).sees("3 ready")) {
            actions.run("Trouble.start", List.of("drainedPool=true"), "tester");
            app.open(ScreenId.HEALTH).sees("30 of 30");
            CompletableFuture<Integer> stuck = CompletableFuture.supplyAsync(
                    () -> shops.first().get(Shops.PRODUCT + "/stock").statusCode(),
                    work -> DaemonThreads.start("visitor", work));

            app.open(ScreenId.OVERVIEW)
                    .sees("2 ready")
                    .click("Show its health")
                    .sees("shop-1: Pool shop is exhausted")
                    .click("Who holds them?")
                    .sees("OrderExport.export")
                    .open(ScreenId.REQUESTS)
                    // Other tests leave ended requests with the same place on these shops.
                    .fill("#filter-requests", "In flight")
                    .doubleClick("Warehouse.stockOf:19, waiting for a database connection")
                    .sees("HikariPool.getConnection");
            assertThat(tray.states)
                    .anyMatch(state -> state.mood() == TrayState.Mood.FAILED
                            && state.nodes().get(0).equals("shop-1: Pool shop is exhausted"));
            app.open(ScreenId.PROFILE).click("3 s").click("Sample").sees("OrderExport.export");
            Path report = folder.resolve("report.zip");
            app.open(ScreenId.HEALTH).willPick(report).click("Report…").sees("shop-1/health.txt");
            assertThat(report).isNotEmptyFile();

            actions.run("Trouble.end", List.of(), "tester");
            stuck.join();
            app.sees("3 ready");
            assertThat(app.notices)
                    .filteredOn(notice -> notice.title().contains("exhausted"))
                    .hasSize(1);
        } finally {
            actions.run("Trouble.end", List.of(), "tester");
        }
    }
}
