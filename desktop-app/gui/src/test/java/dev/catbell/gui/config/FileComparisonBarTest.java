package dev.catbell.gui.config;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class FileComparisonBarTest {
    @Test
    void aManifestIsComparedForTheChosenAspectAndPersona(@TempDir Path folder) throws IOException {
        Path manifest = Files.writeString(folder.resolve("manifest.json"), """
                {"properties": [{"key": "db.username", "value": "shop"}],
                 "aspects": [{"name": "api", "properties": [
                   {"key": "mail.smtp.server", "value": "api-mail"},
                   {"key": "db.username", "value": "live-user", "persona": "production"}]}]}
                """);
        try (RunningApp app = Shops.fresh().app()) {
            app.open(ScreenId.CONFIG)
                    .willPick(manifest)
                    .click("Compare with a file…")
                    .sees("Choose an aspect");
            app.choose("#aspect", "api").sees("api-mail").missing("db.username");
            app.choose("#persona", "production").sees("live-user").sees("sources disagree on db.username");
            app.click("Stop comparing").missing("live-user");
        }
    }
}
