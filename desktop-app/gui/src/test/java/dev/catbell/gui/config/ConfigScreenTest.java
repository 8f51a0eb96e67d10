package dev.catbell.gui.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.client.config.Config;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class ConfigScreenTest {
    private final Shops shops = Shops.fresh();

    @Test
    void aValueSetOnOneNodeShowsAsADifferenceAndTheMaskIsNeverWrittenBack() {
        try (RunningApp app = shops.app()) {
            app.select("shop-2")
                    .open(ScreenId.CONFIG)
                    .fill("#filter-values", "db.password")
                    .sees("1 of ")
                    .doubleClick("db.password");
            app.click("Set").sees("Type the whole new value").click("Cancel");

            app.click("Set a value…")
                    .fill("#config-key", "mail.smtp.server")
                    .fill("#config-value", "elsewhere")
                    .click("Set")
                    .toast("Applied on 1 node");
            assertThat(Config.asMap(shops.second().mxbean(ConfigMXBean.class).getEntries()))
                    .containsEntry("mail.smtp.server", "elsewhere");

            app.select("All nodes")
                    .fill("#filter-values", "mail")
                    .click("Differences")
                    .sees("smtp.shop.example on admin, shop-1; elsewhere on shop-2")
                    .sees("1 of ");
        }
    }

    @Test
    void aFileIsComparedWithTheNodes(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mine.properties"),
                "db.username=shop\r\ndb.pool.maxActive=99\r\n",
                StandardCharsets.UTF_16);
        try (RunningApp app = shops.app()) {
            app.open(ScreenId.CONFIG)
                    .willPick(file)
                    .click("Compare with a file…")
                    .sees("1 of 2")
                    .sees("db.pool.maxActive");
            assertThat(app.text()).doesNotContain("db.username");
        }
    }
}
