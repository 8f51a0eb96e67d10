package dev.catbell.gui.app;

import dev.catbell.client.Catbell;
import dev.catbell.client.launch.Demo;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.watch.Watch;
import dev.catbell.common.notice.Notice;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.env.EnvironmentsModel;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.install.Onboarding;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.settings.Theme;
import dev.catbell.gui.shell.MainView;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.tray.DesktopNotices;
import dev.catbell.gui.tray.Tray;
import dev.catbell.gui.tray.TrayUpdater;
import dev.catbell.gui.widgets.Logo;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.work.BackgroundTasks;
import dev.catbell.gui.writes.WriteController;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.image.Image;
import javafx.stage.Stage;

/** Puts the app's parts together in a frame that is already shown, and takes them apart at the end. */
final class App implements AutoCloseable {
    private final MainWindow frame;
    private final Runnable onQuit;
    private final TrayUpdater tray;
    private final DesktopNotices notices;
    private final ScreenContext context;
    private final EnvironmentsModel environments;

    App(Catbell catbell, DesktopServices desktop, SettingsStore settings, MainWindow frame, Runnable onQuit) {
        this.frame = frame;
        this.onQuit = onQuit;
        Stage stage = frame.stage();
        Theme theme = new Theme(stage.getScene(), settings);
        Dialogs dialogs = new Dialogs();
        Toasts toasts = new Toasts(dialogs);
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> toasts.failure(failure));
        BackgroundTasks background = new BackgroundTasks(toasts::failure);
        Exports exports = new Exports(desktop.picker(stage), background, dialogs, toasts);
        tray = new TrayUpdater(desktop.tray());
        notices = new DesktopNotices(
                desktop.notifier(catbell.variables()),
                tray,
                notice -> Platform.runLater(() -> toasts.show(
                        Toast.of(notice.failure() ? Tone.DANGER : Tone.PLAIN, notice.title(), notice.message()))));
        Workspace workspace = new Workspace(catbell, background, new ToDesktop(tray, notices));
        environments = new EnvironmentsModel(catbell, workspace, exports, settings);
        context = new ScreenContext(
                catbell,
                workspace,
                new WriteController(workspace, background, dialogs, toasts),
                exports,
                settings,
                new Onboarding(catbell, environments, exports),
                notices::show,
                new SimpleObjectProperty<>(ScreenId.OVERVIEW));
        MainView shell = new MainView(
                context, environments, new MainView.WindowActions(theme::toggle, this::closeWindow, this::quit));
        stage.getScene().setRoot(shell);
        shell.listenTo(stage.getScene());
        stage.setOnCloseRequest(event -> {
            event.consume();
            closeWindow();
        });
    }

    private record ToDesktop(TrayUpdater tray, DesktopNotices notices) implements Watch.Listener {
        @Override
        public void nodes(List<NodeView> nodes) {
            tray.show(nodes);
        }

        @Override
        public void notice(Notice notice) {
            notices.show(notice);
        }
    }

    /** What can wait until the window is usable: the last screen and environment, the icon and the tray. */
    void settle(Optional<Demo.Running> demo) {
        Stage stage = frame.stage();
        Stream.of(stage.showingProperty(), stage.iconifiedProperty())
                .forEach(state -> state.subscribe((before, now) ->
                        context.workspace().setWindowVisible(stage.isShowing() && !stage.isIconified())));
        context.workspace().windowVisible().subscribe((before, seen) -> PulseTimer.setResting(!seen));
        stage.titleProperty()
                .bind(context.workspace()
                        .scope()
                        .map(scope -> scope.environment().discovered()
                                ? "Catbell"
                                : scope.environment().name() + " – Catbell"));

        stage.getIcons().add(new Image(Logo.url().toExternalForm()));
        SettingsStore settings = context.settings();
        settings.problem()
                .ifPresent(problem ->
                        context.toasts().show(Toast.of(Tone.WARNING, "The window's settings were not read", problem)));
        demo.ifPresentOrElse(context.onboarding()::show, this::restore);
        context.current().subscribe(screen -> settings.update(old -> old.withScreen(screen.name())));
        tray.start(new Tray.Actions(
                () -> Platform.runLater(frame::raise),
                () -> Platform.runLater(() -> open(ScreenId.CHANGES)),
                () -> Platform.runLater(() -> open(ScreenId.BUILD)),
                () -> Platform.runLater(this::quit),
                () -> Platform.runLater(this::trayLost)));
    }

    /** Blocks for a moment, or until the window's own demo has stopped. */
    @Override
    public void close() {
        context.background().close();
        tray.close();
        notices.close();
        context.workspace().close();
        context.onboarding().close();
    }

    private void restore() {
        environments.restore();
        Stream.of(ScreenId.values())
                .filter(screen -> screen.name().equals(context.settings().get().screen()))
                .forEach(context.current()::set);
    }

    private void open(ScreenId screen) {
        context.current().set(screen);
        frame.raise();
    }

    private void trayLost() {
        if (!frame.stage().isShowing()) {
            frame.raise();
        }
    }

    private void closeWindow() {
        if (tray.works()) {
            frame.hide();
        } else {
            quit();
        }
    }

    private void quit() {
        frame.hide();
        PulseTimer.setResting(false);
        onQuit.run();
    }
}
