package dev.catbell.gui.build;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.output.OutputBuffer;
import dev.catbell.common.notice.Notice;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Distribution;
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

    private RunningApp open(Path project) {
        return new RunningApp(folder.resolve("home"))
                .open(ScreenId.BUILD)
                .willPick(project)
                .click("Choose a project…")
                .sees("node noise.js");
    }
}
