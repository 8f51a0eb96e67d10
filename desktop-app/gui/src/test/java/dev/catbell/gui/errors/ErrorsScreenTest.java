package dev.catbell.gui.errors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("end-to-end")
class ErrorsScreenTest {
    private static final String UNKNOWN_PRODUCT = "/occ/v2/electronics/products/none";

    private final Shops shops = Shops.fresh();

    @Test
    void aNewStatusChangesTheNextReplyAndABadOneIsRefused() {
        assertThat(shops.first().get(UNKNOWN_PRODUCT).statusCode()).isEqualTo(400);
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.ERRORS)
                    .fill("#filter-exceptions", "unknownidentifier")
                    .sees("…UnknownIdentifierException.status");

            app.fill("#error-status", "teapot").click("Apply").sees("'teapot' is no value for status");
            app.fill("#error-status", "410").sees("HTTP 410").click("Apply").toast("Applied on 3 nodes");

            assertThat(shops.first().get(UNKNOWN_PRODUCT).statusCode()).isEqualTo(410);
        }
    }
}
