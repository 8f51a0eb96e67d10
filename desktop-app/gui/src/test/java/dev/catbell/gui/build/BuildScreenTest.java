package dev.catbell.gui.build;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.output.OutputBuffer;
import dev.catbell.common.notice.Notice;
import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.ListView;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class BuildScreenTest {
    @TempDir
    Path folder;

    @Test
    @Tag("matrix")
    void aMillionLinesAreShownInBoundedRoomAndAnEarlyErrorIsStillFound() throws IOException {
        try (RunningApp app = open(NoisyProject.write(folder.resolve("shop"), 1_000_000, ""))) {
            app.click("#start-build").sees("component-1000000.ts").sees("Built shop in");

            ListView<?> output = app.find("#build-output");
            assertThat(onFx(() -> output.getItems().size())).isLessThanOrEqualTo(OutputBuffer.MAX_LINES + 1);
            app.click("1 error").sees("Cannot find name early").sees("cart.ts:12");
            assertThat(app.notices).extracting(Notice::title).containsExactly("Build succeeded");
        }
    }

    @Test
    void aFailureNamesItsLaneAndExitCode() throws IOException {
        try (RunningApp app = open(NoisyProject.write(folder.resolve("shop"), 3, "process.exitCode = 7;"))) {
            app.click("#start-build").sees("failed in noise").sees("exit code 7");
            patiently().until(() -> app.notices.stream().anyMatch(Notice::failure));
        }
    }

    @Test
    void whatIsLeftOutStaysInViewAndARestoredLaneSaysSo() throws IOException {
        Path project = Files.createDirectories(folder.resolve("shop/web")).getParent();
        Files.writeString(project.resolve("web/noise.js"), "require('fs').writeFileSync('../out.js', 'built');");
        Files.writeString(
                Files.createDirectory(project.resolve("admin")).resolve("package.json"),
                "{\"scripts\": {\"build\": \"tsc\"}}");
        Files.writeString(project.resolve("catbell.json"), """
                {"lanes": [{"folder": "web", "command": ["node", "noise.js"], "outputs": "../out.js"}]}
                """);
        try (RunningApp app = open(project)) {
            app.click("#start-build").sees("Built shop in").sees("admin is not built");
            Files.delete(project.resolve("out.js"));

            app.click("#start-build").sees("(web restored)").sees("Restored, ");

            assertThat(project.resolve("out.js")).hasContent("built");
        }
    }

    @Test
    void cancelEndsTheProcess() throws IOException {
        Path project = NoisyProject.write(
                folder.resolve("shop"),
                3,
                "require('fs').writeFileSync('pid', '' + process.pid); console.log('lingering'); setInterval(() => {}, 1000);");
        try (RunningApp app = open(project)) {
            app.click("#start-build").sees("lingering");
            ProcessHandle lane = ProcessHandle.of(Long.parseLong(Files.readString(project.resolve("pid"))))
                    .orElseThrow();

            app.click("Cancel").sees("was cancelled");

            patiently().until(() -> !lane.isAlive());
        }
    }

    @Test
    void oneClickBuildsAndThenTellsOfTheReadyServer() throws IOException {
        try (RunningApp app = open(NoisyProject.write(folder.resolve("shop"), 3, ""))) {
            app.click("Build, then wait for the server").sees("Waiting for the next start");
            try (TestTomcat unused = TestTomcat.of(Distribution.TOMCAT_10_1)
                    .listener("rebuilt")
                    .catbellHome(folder.resolve("home"))
                    .start()) {
                app.sees("rebuilt is ready.");
                patiently()
                        .until(() -> app.notices.stream()
                                .anyMatch(notice -> notice.title().equals("Built and ready")));
            }
        }
    }

    @Test
    void theProjectOfARunningNodeIsOffered_andTheTrayAndTheCardMakeAChangeLive() throws IOException {
        Path project = folder.resolve("till");
        Path classes = project.resolve("out/WEB-INF/classes");
        Folders.write(project.resolve("price.txt"), "1");
        Folders.write(classes.resolve("price.txt"), "1");
        Folders.write(project.resolve("catbell.json"), """
                {"lanes": [{"side": "be", "command": ["node", "-e", "fs.copyFileSync('price.txt', 'out/WEB-INF/classes/price.txt')"]}]}""");
        new SourceWebapp().file("Price.java", """
                @jakarta.servlet.annotation.WebServlet(value = "/price", loadOnStartup = 1)
                public class Price extends jakarta.servlet.http.HttpServlet {
                    private final byte[] price = Price.class.getResourceAsStream("price.txt").readAllBytes();
                    public Price() throws java.io.IOException {}
                    @Override public void service(jakarta.servlet.ServletRequest in, jakarta.servlet.ServletResponse out) throws java.io.IOException {
                        out.getOutputStream().write(price);
                    }
                }""").writeTo(project.resolve("out"), Distribution.TOMCAT_10_1);
        FakeTray tray = new FakeTray(() -> true);
        try (TestTomcat node = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .listener("shop")
                        .catbellHome(folder.resolve("home"))
                        .serverXml(xml -> xml.replace(
                                "</Host>", "<Context path='/till' docBase='" + project.resolve("out") + "'/></Host>"))
                        .start();
                RunningApp app = new RunningApp(folder.resolve("home"), tray)) {
            app.sees("/till")
                    .open(ScreenId.BUILD)
                    .click("till on shop")
                    .sees("Found ")
                    .open(ScreenId.OVERVIEW);

            Folders.write(classes.resolve("price.txt"), "2");
            app.sees("/till runs older code: price.txt changed")
                    .click("Reload /till")
                    .toast("Reloaded");
            assertThat(node.get("/till/price").body()).isEqualTo("2");
            patiently()
                    .until(() -> app.notices.stream()
                            .anyMatch(notice -> notice.title().equals("/till is ready on shop")));

            app.notices.clear();
            Folders.write(project.resolve("price.txt"), "3");
            tray.actions.buildAndRestart().run();

            app.sees("shop has reloaded /till");
            assertThat(node.get("/till/price").body()).isEqualTo("3");
            patiently().until(() -> !app.notices.isEmpty());
            assertThat(app.notices).extracting(Notice::title).containsExactly("Your change is live");
        }
    }

    private RunningApp open(Path project) {
        return new RunningApp(folder.resolve("home"))
                .open(ScreenId.BUILD)
                .willPick(project)
                .click("Choose a project…")
                .sees("node noise.js");
    }
}
