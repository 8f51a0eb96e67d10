package dev.catbell.gui.palette;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.testkit.TestTomcat;
import java.time.Duration;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class PaletteTest {
    private final Shops shops = Shops.fresh();

    @Test
    void oneLineIsEnoughForAChange() {
        try (RunningApp app = shops.app()) {
            app.command("debug org.springframework storefrnt")
                    .sees("Did you mean storefront?")
                    .press(KeyCode.ESCAPE)
                    .missing("Did you mean");
            assertThat(active(shops.first())).isEmpty();

            app.command("debug org.springframework storefront 15m").toast("Applied on 2 nodes");

            assertThat(active(shops.first())).singleElement().satisfies(change -> {
                assertThat(change.key() + " " + change.value()).isEqualTo("org.springframework DEBUG");
                assertThat(Duration.ofMillis(change.remainingMillis()))
                        .isBetween(Duration.ofMinutes(10), Duration.ofMinutes(15));
            });
            assertThat(active(shops.backoffice())).isEmpty();

            app.press(KeyCode.F6).press(KeyCode.SHORTCUT, KeyCode.Z).toast("Undone on 2 nodes");
            assertThat(active(shops.first())).isEmpty();
        }
    }

    private static List<Change> active(TestTomcat shop) {
        return shop.mxbean(ChangesMXBean.class).getActive().stream()
                .map(ActiveChange::change)
                .toList();
    }
}
