package dev.catbell.gui.nodes;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.tray.TrayState;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class MisbehavingNodesTest {
    @Test
    @Tag("matrix")
    void aFrozenNodeHoldsUpNeitherTheOthersNorQuitting() {
        Shops shops = Shops.fresh();
        try (RunningApp app = shops.app()) {
            shops.backoffice().freeze();

            app.open(ScreenId.CONFIG)
                    .sees("admin: No answer")
                    .fill("#filter-values", "catalina.b")
                    .sees("catalina.base");
            app.open(ScreenId.ENDPOINTS)
                    .click("Find unused…")
                    .sees("Never called")
                    .fill("#filter-unused-operations", "getTitles")
                    .sees("1 of ")
                    .click("Disable these")
                    .sees("A node did not answer")
                    .click("Cancel");
            app.command("debug com.shop storefront");
            patiently()
                    .until(() -> shops.first()
                                    .mxbean(ChangesMXBean.class)
                                    .getActive()
                                    .size()
                            == 1);
        } finally {
            shops.backoffice().thaw();
        }
    }

    @Test
    void aStartIsFollowedToItsNoticeAndAStoppedNodeStaysTheTarget(@TempDir Path home) {
        FakeTray tray = new FakeTray(() -> true);
        try (RunningApp app = new RunningApp(home, tray);
                TestTomcat slow = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("slow")
                        .catbellHome(home)
                        .webapp("gated", TestWebapp.GATED)
                        .webapp("broken", TestWebapp.BROKEN)
                        .build()
                        .launch()) {
            app.sees("1 starting").sees("/gated").select("slow");
            patiently().until(() -> tray.states.stream().anyMatch(state -> state.mood() == TrayState.Mood.STARTING));

            slow.openGate();
            app.sees("1 failed");
            patiently()
                    .until(() -> !app.notices.isEmpty()
                            && tray.states.get(tray.states.size() - 1).mood() == TrayState.Mood.FAILED);
            assertThat(app.notices)
                    .singleElement()
                    .satisfies(notice -> assertThat(notice.message()).contains("/broken"));

            assertThat(app.offers).extracting(Toast.Offer::verb).containsExactly("Show the error");
            app.offers.get(0).action().run();
            app.sees("What failed on slow").click("Close");

            slow.kill();
            app.sees("Dead").missing("/gated").click("Dismiss").sees("Not running");
        }
    }
}
