package dev.catbell.gui.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.OccDocument;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class FieldsScreenTest {
    @Test
    void aLevelThatIsNotKnownOpensOnDemandAndTheNodesMappingsMakeItExact(@TempDir Path folder) {
        try (RunningApp app = Shops.fresh().app()) {
            app.open(ScreenId.FIELDS)
                    .willPick(OccDocument.writeTo(folder.resolve("occ.json")))
                    .menu("#schema-source", "A file's schema…")
                    .sees("occ.json")
                    .choose("#schema", "User")
                    .fill("#fields-value", "FULL")
                    .sees("level not known")
                    .sees("It may need");
            assertThat(app.text()).doesNotContain("defaultAddress");
            app.doubleClick("level not known").doubleClick("defaultAddress").sees("postalCode");

            app.menu("#schema-source", "The selected nodes' schema")
                    .sees("The level mappings are from /occ on")
                    .choose("#schema", "BaseStore")
                    .fill("#fields-value", "DEFAULT")
                    .sees("paymentProvider")
                    .missing("level not known");
            // No bean of the shop maps a cart, so the platform's rule for such classes decides.
            app.choose("#schema", "Cart").sees("totalPrice").missing("level not known");
        }
    }
}
