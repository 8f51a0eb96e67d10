package dev.catbell.gui.app;

import dev.catbell.client.Catbell;
import dev.catbell.client.launch.Demo;
import dev.catbell.gui.bus.SessionBus;
import dev.catbell.gui.diagnostics.WindowLog;
import dev.catbell.gui.dialogs.Dialogs;
import dev.catbell.gui.env.EnvironmentsModel;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.history.NodeHistory;
import dev.catbell.gui.install.Onboarding;
import dev.catbell.gui.nodes.ActiveChangeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.notices.DesktopNotices;
import dev.catbell.gui.overview.FailureViewer;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.settings.LoginItem;
import dev.catbell.gui.settings.NoticeKind;
import dev.catbell.gui.settings.SettingsDialog;
import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.settings.Theme;
import dev.catbell.gui.shell.MainView;
import dev.catbell.gui.table.NodeColumns;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.toasts.Toasts;
import dev.catbell.gui.tray.Tray;
import dev.catbell.gui.tray.TrayUpdater;
import dev.catbell.gui.widgets.Logo;
import dev.catbell.gui.widgets.Tone;
import dev.catbell.gui.work.BackgroundTasks;
import dev.catbell.gui.writes.WriteController;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.image.Image;
import javafx.stage.Stage;

/** Puts the app's parts together in a frame that is already shown, and takes them apart at the end. */
final class App implements AutoCloseable {
    /** How long a start at login waits for a tray, before it shows the window after all. */
    private static final int TRAY_PATIENCE_SECONDS = 20;

    private final MainWindow frame;
    private final WindowLog log;
    private final SessionBus bus;
    private final Runnable onQuit;
    private final TrayUpdater tray;
    private final DesktopNotices notices;
    private final ScreenContext context;
    private final EnvironmentsModel environments;
    private final MainView shell;
    private final Runnable releaseSystemQuit;
    private boolean quitting;

    App(Catbell catbell, DesktopServices desktop, SettingsStore settings, MainWindow frame, Runnable onQuit) {
        this.frame = frame;
        this.onQuit = onQuit;
        Stage stage = frame.stage();
        Theme theme = new Theme(stage.getScene(), settings);
        Dialogs dialogs = new Dialogs();
        log = new WindowLog(catbell.home());
        Toasts toasts = new Toasts(dialogs, log);
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> toasts.failure(failure));
        BackgroundTasks background = new BackgroundTasks(toasts::failure);
        Exports exports = new Exports(desktop.picker(stage), background, dialogs, toasts);
        bus = new SessionBus(catbell.variables());
        tray = new TrayUpdater(desktop.tray(bus));
        notices = new DesktopNotices(desktop.notifier(catbell.variables(), bus), tray, toasts, settings);
        Workspace workspace = new Workspace(
                catbell,
                background,
                new NoticeOffers(
                        tray,
                        notices,
                        page -> background.run(() -> desktop.browse(page)),
                        this::showFailure,
                        () -> open(ScreenId.HEALTH)));
        environments = new EnvironmentsModel(catbell, workspace, exports, settings);
        context = new ScreenContext(
                catbell,
                workspace,
                new WriteController(workspace, background, dialogs, toasts),
                exports,
                settings,
                new Onboarding(catbell, environments, workspace, exports),
                new NodeHistory(workspace, background),
                ActiveChangeQuery.onAllNodes(workspace, background),
                notice -> notices.show(
                        NoticeKind.BUILD,
                        notice,
                        Optional.of(new Toast.Offer(
                                notice.failure() ? "Show the error" : "Show the build",
                                () -> Platform.runLater(() -> open(ScreenId.BUILD))))),
                new SimpleObjectProperty<>(ScreenId.OVERVIEW));
        Runnable openSettings = () -> new SettingsDialog(settings, theme, LoginItem.of(catbell), log, exports).open();
        shell = new MainView(
                context,
                environments,
                new MainView.WindowActions(
                        theme::toggle, openSettings, afterTheEvent(this::closeWindow), afterTheEvent(this::quit)));
        NodeColumns.hideWhile(
                stage.getScene(),
                Bindings.createBooleanBinding(
                        () -> workspace.selectedNodes().size() == 1, workspace.nodes(), workspace.scope()));
        stage.getScene().setRoot(shell);
        shell.listenTo(stage.getScene());
        releaseSystemQuit = SystemQuit.handleWith(afterTheEvent(this::quit));
        stage.setOnCloseRequest(event -> {
            event.consume();
            afterTheEvent(this::closeWindow).run();
        });
    }

    /** What can wait until the window is usable: the last screen and environment, the icon and the tray. */
    void settle(Optional<Demo.Running> demo) {
        Stage stage = frame.stage();
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> log.record(failure));
        context.workspace().windowVisible().subscribe((before, seen) -> PulseTimer.setResting(!seen));
        Stream.of(stage.showingProperty(), stage.iconifiedProperty())
                .forEach(state -> state.subscribe(
                        now -> context.workspace().setWindowVisible(stage.isShowing() && !stage.isIconified())));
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
        context.onboarding().localServers().watch();
        context.background().run(() -> context.catbell().attacher().refreshAgent());
        tray.start(new Tray.Actions(
                () -> Platform.runLater(frame::raise),
                () -> Platform.runLater(() -> open(ScreenId.CHANGES)),
                () -> Platform.runLater(() -> open(ScreenId.BUILD)),
                () -> Platform.runLater(this::buildAndRestart),
                () -> Platform.runLater(this::quit),
                () -> Platform.runLater(this::showUnlessInTray),
                () -> {}));
        if (!stage.isShowing()) {
            CompletableFuture.delayedExecutor(TRAY_PATIENCE_SECONDS, TimeUnit.SECONDS, Platform::runLater)
                    .execute(this::showUnlessInTray);
        }
    }

    /** Blocks for a moment, or until the window's own demo has stopped. */
    @Override
    public void close() {
        context.background().close();
        tray.close();
        notices.close();
        context.workspace().close();
        context.onboarding().close();
        bus.close();
        Thread.setDefaultUncaughtExceptionHandler(null);
        log.close();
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

    /** The window stays away, unless a project has to be chosen first. */
    private void buildAndRestart() {
        if (!shell.buildAndRestart()) {
            frame.raise();
        }
    }

    private void showFailure(NodeScope node) {
        open(ScreenId.OVERVIEW);
        FailureViewer.open(context.exports(), node);
    }

    private void showUnlessInTray() {
        if (!quitting && !frame.stage().isShowing() && !tray.works()) {
            frame.raise();
        }
    }

    /** Hiding destroys the native window, which the toolkit goes on using until that window's event has been handled. */
    private static Runnable afterTheEvent(Runnable hiding) {
        return () -> Platform.runLater(hiding);
    }

    private void closeWindow() {
        if (tray.works()) {
            frame.hide();
        } else {
            quit();
        }
    }

    private void quit() {
        quitting = true;
        releaseSystemQuit.run();
        frame.hide();
        PulseTimer.setResting(false);
        onQuit.run();
    }
}
