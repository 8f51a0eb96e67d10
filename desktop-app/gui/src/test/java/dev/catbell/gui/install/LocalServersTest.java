package dev.catbell.gui.install;

import static org.assertj.core.api.Assertions.assertThat;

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
class LocalServersTest {
    @Test
    void aRunningTomcatIsAttachedToAndThenInstalledForGood(@TempDir Path home) throws IOException {
        Files.copy(
                Jars.listener(),
                Files.createDirectories(home.resolve("lib/share")).resolve("catbell-listener.jar"));
        try (TestTomcat stock = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .catbellHome(home)
                        .start();
                RunningApp app = new RunningApp(home)) {
            app.sees("process " + stock.process().pid())
                    .fire("#attach-" + stock.process().pid())
                    .sees("1 ready");
            assertThat(stock.base().resolve("conf/server.xml")).content().doesNotContain("CatbellListener");

            app.click("Install for good…").click("Install").sees("Done");
            assertThat(stock.base().resolve("conf/server.xml")).content().contains("CatbellListener");
        }
    }
}
