package dev.catbell.gui.app;

import dev.catbell.client.Catbell;
import dev.catbell.client.launch.Demo;
import dev.catbell.client.launch.Window;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.settings.LoginItem;
import dev.catbell.gui.settings.SettingsStore;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** The desktop app, as the command line finds it. */
public final class DesktopWindow implements Window {
    /** Where it is set, a line is printed when the window appears, and another when it can be used. */
    private static final String TRACE_VARIABLE = "CATBELL_TRACE_START";

    private final DesktopServices desktop;

    /** With this desktop's own tray and file dialogs. */
    public DesktopWindow() {
        this(new DesktopServices() {});
    }

    DesktopWindow(DesktopServices desktop) {
        this.desktop = desktop;
    }

    @Override
    public boolean open(Catbell catbell, Demo.@Nullable Running demo) {
        try {
            Optional<SingleInstance> claimed = SingleInstance.claim(catbell.home());
            if (claimed.isPresent()) {
                try (SingleInstance instance = claimed.get()) {
                    runUntilQuit(catbell, Optional.ofNullable(demo), instance);
                }
            }
            return claimed.isPresent();
        } catch (LinkageError e) {
            throw JavaFxLauncher.unavailable(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    private void runUntilQuit(Catbell catbell, Optional<Demo.Running> demo, SingleInstance instance)
            throws InterruptedException {
        // The file is read while JavaFX starts.
        CompletableFuture<SettingsStore> reading = CompletableFuture.supplyAsync(
                () -> new SettingsStore(catbell.home()), work -> DaemonThreads.start("settings", work));

        CompletableFuture<MainWindow> shown = new CompletableFuture<>();
        boolean inTray =
                demo.isEmpty() && LoginItem.IN_TRAY.equals(catbell.variables().get(LoginItem.START_VARIABLE));
        JavaFxLauncher.run(() -> complete(shown, () -> new MainWindow(reading.join(), inTray)));
        MainWindow frame = shown.join();
        trace(catbell, "window shown");
        instance.listen(() -> Platform.runLater(frame::raise));
        CountDownLatch quit = new CountDownLatch(1);
        CompletableFuture<App> built = new CompletableFuture<>();
        try (SettingsStore settings = reading.join()) {
            Platform.runLater(() -> frame.afterNextFrame(
                    () -> complete(built, () -> new App(catbell, desktop, settings, frame, quit::countDown))));
            try (App app = built.join()) {

                Platform.runLater(() -> frame.afterNextFrame(() -> {
                    trace(catbell, "window usable");
                    app.settle(demo);
                }));
                quit.await();
            }
        }
    }

    private static <T> void complete(CompletableFuture<T> future, Supplier<T> work) {
        try {
            future.complete(work.get());
        } catch (RuntimeException | Error e) {
            future.completeExceptionally(e);
        }
    }

    @SuppressWarnings("SystemOut")
    private static void trace(Catbell catbell, String line) {
        if (catbell.variables().containsKey(TRACE_VARIABLE)) {
            System.out.println(line);
        }
    }
}
