package dev.catbell.gui.install;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Jars;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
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
        Files.copy(
                Jars.listener(),
                Files.createDirectories(home.resolve("lib/share")).resolve("catbell-listener.jar"));
        try (TestTomcat stock = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .catbellHome(home)
                        .webapp("gated", TestWebapp.GATED)
                        .build();
                RunningApp app = new RunningApp(home)) {
            app.click("Install into a server…")
                    .fill("#server-folder", stock.base().toString())
                    .fill("#node-name", "mine")
                    .fill("#node-groups", "storefront, api");
            app.click("Install").sees("Wrote the Listener line").click("Close");

            stock.launch();
            app.sees("1 starting");
            stock.openGate();

            app.sees("1 ready").sees("mine").sees("storefront, api");

            RunningApp.patiently().until(() -> !app.offers.isEmpty());
            assertThat(app.offers).extracting(Toast.Offer::verb).containsExactly("Open");
            app.offers.get(0).action().run();
            RunningApp.patiently().until(() -> !app.browsed.isEmpty());
            assertThat(app.browsed.get(0)).hasPort(stock.port()).hasPath("/gated/");
        }
    }
}
