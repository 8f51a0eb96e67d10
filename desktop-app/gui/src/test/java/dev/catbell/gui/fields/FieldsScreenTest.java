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
    void aLevelThatIsNotKnownOpensOnDemand(@TempDir Path folder) {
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
        }
    }
}
