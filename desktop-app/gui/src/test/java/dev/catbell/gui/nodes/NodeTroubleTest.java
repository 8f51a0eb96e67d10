package dev.catbell.gui.nodes;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.tray.TrayState;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Jars;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class NodeTroubleTest {

    @Test
    void anAlarmLeavesTheWindowWhenItsNodeHasRecovered() {
        Shops shops = Shops.fresh();
        ActionsMXBean actions = shops.second().mxbean(ActionsMXBean.class);
        try (RunningApp app = shops.app().withoutNotifier()) {
            actions.run("Trouble.start", List.of("drainedPool=true"), "tester");
            app.open(ScreenId.HEALTH).sees("30 of 30").open(ScreenId.BUILD);
            DaemonThreads.start("visitor", () -> shops.second().get(Shops.PRODUCT + "/stock"));
            app.sees("In trouble").sees("shop-2: Pool shop is exhausted");

            actions.run("Trouble.end", List.of(), "tester");
            app.sees("3 ready").missing("is exhausted");
        } finally {
            actions.run("Trouble.end", List.of(), "tester");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void cardSidebarAndTrayAgreeThatAnOverwrittenJarNeedsARestart(@TempDir Path home) throws IOException {
        RunningApp.assumeDisplay();
        Path jar = home.resolve("shop.jar");
        writeJar(jar, "first.txt");
        // With Tomcat on the class path, it counts as embedded in the application.
        List<Path> classPath = List.of(jar, Distribution.TOMCAT_10_1.home().resolve("lib/*"), Jars.listener());
        FakeTray tray = new FakeTray(() -> true);
        try (TestTomcat unused = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("shop", "storefront")
                        .catbellHome(home)
                        .systemClassPath(classPath)
                        .start();
                RunningApp app = new RunningApp(home, tray).sees("1 ready")) {
            app.open(ScreenId.BUILD);
            writeJar(jar, "the-second.txt");

            app.sees("Needs a restart");
            patiently()
                    .until(() -> tray.states.stream()
                            .anyMatch(state -> state.mood() == TrayState.Mood.FAILED
                                    && state.nodes().equals(List.of("shop: Needs a restart"))));
            app.open(ScreenId.OVERVIEW).sees("Its jar was overwritten");
            assertThat(app.text().lines()).filteredOn("Needs a restart"::equals).hasSize(2);
            assertThat(app.text()).doesNotContain("Ready");
        }
    }

    private static void writeJar(Path jar, String entry) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry(entry));
        }
    }
}
