package dev.catbell.gui.app;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.settings.Theme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import javafx.application.Application;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("end-to-end")
class LifeCycleTest {
    @TempDir
    Path home;

    @Test
    void withoutATrayClosingQuits() {
        try (RunningApp app = new RunningApp(home)) {
            app.sees("Install into a server").sees("Try the demo").press(KeyCode.SHORTCUT, KeyCode.W);
            patiently().until(app.ended()::isDone);
            assertThat(app.ended()).isCompletedWithValue(true);
        }
    }

    @Test
    @Tag("matrix")
    void aTrayThatBlocksHoldsUpNeitherStartNorQuit() throws InterruptedException {
        CountDownLatch entered = new CountDownLatch(1);
        CompletableFuture<Boolean> never = new CompletableFuture<>();
        try (RunningApp app = new RunningApp(home, new FakeTray(() -> {
            entered.countDown();
            return never.join();
        }))) {
            entered.await();
            app.open(ScreenId.LOGGERS).sees("No server is running").press(KeyCode.SHORTCUT, KeyCode.W);
            patiently().until(app.ended()::isDone);
        } finally {
            never.complete(false);
        }
    }

    @Test
    void theSystemsRequestToQuitEndsItEvenInTheTray() {
        FakeTray tray = new FakeTray(() -> true);
        try (RunningApp app = new RunningApp(home, tray)) {
            closeToTray(app, tray);

            // What JavaFX's native code calls on macOS.
            javafx.application.Platform.runLater(() -> {
                com.sun.glass.ui.Application glass = com.sun.glass.ui.Application.GetApplication();
                glass.getEventHandler().handleQuitAction(glass, 0);
            });

            patiently().until(app.ended()::isDone);
        }
    }

    @Test
    void aSecondStartBringsTheFirstBackFromTheTray() throws IOException {
        FakeTray tray = new FakeTray(() -> true);
        try (RunningApp app = new RunningApp(home, tray)) {
            closeToTray(app, tray);

            assertThat(outputOf(WindowMain.process(home))).isEqualTo("shown the other");

            patiently().until(() -> onFx(app.stage()::isShowing));
        }
    }

    @Test
    @Tag("matrix")
    void theWindowReturnsWhenTheTrayGoesAway() {
        FakeTray tray = new FakeTray(() -> true);
        try (RunningApp app = new RunningApp(home, tray)) {
            closeToTray(app, tray);
            tray.actions.lost().run();
            patiently().until(() -> onFx(app.stage()::isShowing));
        }
    }

    @Test
    @Tag("matrix")
    void aKilledInstanceLeavesNothingInTheWayAndPrintsNoWarning() throws IOException, InterruptedException {
        RunningApp.assumeDisplay();
        Path deep = home.resolve("a-folder-whose-path-is-too-long-for-a-socket".repeat(3));
        ProcessBuilder builder = WindowMain.process(deep);
        builder.environment().put("CATBELL_TRACE_START", "1");
        Process first = builder.start();
        try {
            assertThat(first.inputReader()
                            .lines()
                            .takeWhile(line -> !line.equals("window usable"))
                            .toList())
                    .contains("window shown")
                    .noneMatch(line -> line.contains("JavaFX") || line.contains("CSS") || line.contains("Exception"));
        } finally {
            first.destroyForcibly().waitFor();
        }
        try (RunningApp second = new RunningApp(deep)) {
            second.sees("Try the demo");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withoutADisplayItSaysSo() throws IOException {
        ProcessBuilder builder = WindowMain.process(home);
        builder.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
        assertThat(outputOf(builder)).contains("The window cannot open").doesNotContain("\tat ");
    }

    /** GTK goes on using a window after its key event, if the cursor is in a field. Destroying it there crashes the JVM. */
    @ParameterizedTest
    @EnumSource(names = {"Q", "W"})
    void theWindowOutlivesTheKeyThatClosesIt(KeyCode key) {
        try (RunningApp app = new RunningApp(home)) {
            KeyEvent pressed = new KeyEvent(
                    KeyEvent.KEY_PRESSED, "", "", key, false, !OS.MAC.isCurrentOs(), false, OS.MAC.isCurrentOs());

            assertThat(onFx(() -> {
                        app.stage().getScene().getRoot().fireEvent(pressed);
                        return app.stage().isShowing();
                    }))
                    .isTrue();
            patiently().until(app.ended()::isDone);
        }
    }

    @Test
    void themeAndScreenAreRemembered() {
        try (RunningApp app = new RunningApp(home)) {
            app.open(ScreenId.BUILD).press(KeyCode.SHORTCUT, KeyCode.T);
            patiently().until(() -> onFx(Application::getUserAgentStylesheet).contains("dark"));
        }
        try (RunningApp app = new RunningApp(home)) {
            app.sees("Build front end and back end side by side");
            assertThat(onFx(() -> app.stage().getScene().getFill())).isEqualTo(Theme.backgroundColor(true));
        }
    }

    @Test
    void damagedSettingsAreNamedAndLeftAlone() throws IOException {
        Path file = Files.writeString(home.resolve("window.json"), "{\"dark\": tru");
        try (RunningApp app = new RunningApp(home)) {
            app.sees("The window's settings were not read").open(ScreenId.CONFIG);
        }
        assertThat(file).hasContent("{\"dark\": tru");
    }

    private static void closeToTray(RunningApp app, FakeTray tray) {
        patiently().until(() -> !tray.states.isEmpty());
        app.press(KeyCode.SHORTCUT, KeyCode.W);
        patiently().until(() -> !onFx(app.stage()::isShowing));
        assertThat(app.ended()).isNotDone();
    }

    private static String outputOf(ProcessBuilder builder) throws IOException {
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8).strip();
    }
}
