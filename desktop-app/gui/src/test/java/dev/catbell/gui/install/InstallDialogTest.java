package dev.catbell.gui.install;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Jars;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class InstallDialogTest {
    @Test
    void aFirstStartLeadsToAServerThatAppears(@TempDir Path home) throws IOException {
        Files.copy(Jars.listener(), Files.createDirectory(home.resolve("share")).resolve("catbell-listener.jar"));
        try (TestTomcat stock = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .catbellHome(home)
                        .build();
                RunningApp app = new RunningApp(home)) {
            app.click("Install into a server…")
                    .fill("#server-folder", stock.base().toString())
                    .fill("#node-name", "mine")
                    .fill("#node-groups", "storefront, api");
            app.click("Install").sees("Wrote the Listener line").click("Close");

            stock.start();

            app.sees("1 ready").sees("mine").sees("storefront, api");
        }
    }
}
