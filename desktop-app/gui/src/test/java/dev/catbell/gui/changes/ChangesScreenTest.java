package dev.catbell.gui.changes;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class ChangesScreenTest {
    private final Shops shops = Shops.fresh();

    @Test
    void aChangeIsExtendedSavedAsAPresetUndoneAndAppliedAgain() {
        ChangesMXBean node = shops.first().mxbean(ChangesMXBean.class);
        try (RunningApp app = shops.app()) {
            app.command("trace com.shop 10m").toast("Applied on 3 nodes");
            app.open(ScreenId.CHANGES)
                    .click("com.shop at TRACE")
                    .sees("in 9 min")
                    .menu("#extend", "By 1 h")
                    .toast("Extended on 3 nodes");
            assertThat(node.getActive().get(0).change().remainingMillis())
                    .isGreaterThan(Duration.ofHours(1).toMillis());

            app.click("Save as a preset…")
                    .fill("#preset-name", "loud")
                    .click("Save")
                    .toast("Saved the preset loud");
            app.click("Undo all…").click("Undo").toast("Undone on 3 nodes");
            assertThat(node.getActive()).isEmpty();
            app.click("History").sees("extended");

            app.click("Presets").click("Apply");
            patiently()
                    .untilAsserted(() -> assertThat(node.getActive())
                            .extracting(active -> active.change().key())
                            .containsExactly("com.shop"));
        }
    }

    @Test
    void someoneElsesChangeIsToldAndCounted() {
        try (RunningApp app = shops.app()) {
            shops.second().mxbean(LoggingMXBean.class).setLevel("com.other", "DEBUG");

            app.sees("1 active change");
            patiently()
                    .untilAsserted(() -> assertThat(app.notices)
                            .anyMatch(notice -> notice.title().endsWith("changed shop-2")
                                    && notice.message().contains("com.other")));
        }
    }
}
