package dev.catbell.gui.shell;

import dev.catbell.common.process.SystemFamily;
import dev.catbell.gui.build.BuildScreen;
import dev.catbell.gui.env.EnvironmentMenu;
import dev.catbell.gui.env.EnvironmentsModel;
import dev.catbell.gui.install.LocalServerList;
import dev.catbell.gui.nodes.TargetList;
import dev.catbell.gui.palette.Palette;
import dev.catbell.gui.palette.PaletteItem;
import dev.catbell.gui.palette.PaletteModel;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.widgets.FilterField;
import dev.catbell.gui.widgets.Icon;
import dev.catbell.gui.widgets.Ui;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The window's content: rail, sidebar, screen and status bar, with dialogs above them. */
public final class MainView extends StackPane {
    private final ScreenContext context;
    private final EnvironmentsModel environments;
    private final WindowActions window;
    private final EnvironmentMenu environmentMenu;
    private final TargetList targets;
    private final ScreenHost screens;

    /** What only the window itself can do. */
    public record WindowActions(Runnable toggleTheme, Runnable openSettings, Runnable close, Runnable quit) {}

    public MainView(ScreenContext context, EnvironmentsModel environments, WindowActions window) {
        this.context = context;
        this.environments = environments;
        this.window = window;
        environmentMenu = new EnvironmentMenu(context.catbell(), environments, context.workspace(), context.exports());
        targets = new TargetList(context.workspace());
        screens = new ScreenHost(context);
        screens.setBottom(context.toasts().view());
        BorderPane frame = new BorderPane(
                withSidebar(screens),
                null,
                null,
                new WindowStatusBar(context, this::run),
                new NavigationRail(context.current()));
        frame.setMinSize(0, 0);
        getChildren().addAll(frame, context.dialogs().layer());
        // The logical font Monospaced is a poor one on these two.
        Ui.styled(
                this,
                switch (SystemFamily.current()) {
                    case WINDOWS -> "windows";
                    case MAC -> "mac";
                    case LINUX -> "linux";
                });
    }

    /** Takes the keys of a scene, and puts the focus on the nodes. */
    public void listenTo(Scene scene) {
        scene.addEventFilter(KeyEvent.KEY_PRESSED, this::onKey);

        scene.addEventHandler(KeyEvent.KEY_TYPED, event -> {
            if (event.getCharacter().equals("/")
                    && !isTyping(event)
                    && !context.dialogs().isOpen()) {
                run(WindowCommand.FILTER);
            }
        });
        targets.requestFocus();
    }

    /** Opens the Build screen, and builds and restarts its project; false if none has been chosen yet. */
    public boolean buildAndRestart() {
        context.current().set(ScreenId.BUILD);
        return screens.current() instanceof BuildScreen build && build.buildAndRestart();
    }

    private Node withSidebar(Node content) {
        VBox sidebar = Ui.styled(
                new VBox(
                        Ui.styled(new StackPane(environmentMenu), "sidebar-head"),
                        targets,
                        new LocalServerList(context.onboarding().localServers(), "RUNNING HERE")),
                "sidebar");
        SplitPane split = new SplitPane(sidebar, content);
        SplitPane.setResizableWithParent(sidebar, false);
        // A divider is placed by its share, which can be known only with the width.
        double remembered = context.settings().get().sidebarWidth();
        split.widthProperty().subscribe((before, width) -> {
            if (before.doubleValue() == 0) {
                split.setDividerPositions(remembered / width.doubleValue());
            }
        });
        split.addEventFilter(
                MouseEvent.MOUSE_RELEASED,
                event -> context.settings().update(old -> old.withSidebarWidth(sidebar.getWidth())));
        return split;
    }

    private void onKey(KeyEvent event) {
        if (context.dialogs().isOpen() && !WindowCommand.QUIT.keys().match(event)) {
            return;
        }
        if (event.getCode() == KeyCode.ESCAPE
                && !(event.getTarget() instanceof FilterField filter
                        && !filter.getText().isEmpty())) {
            context.toasts().dismissNewest();
        }
        Stream.of(ScreenId.values())
                .filter(screen ->
                        screen.keys().filter(keys -> keys.match(event)).isPresent())
                .findFirst()
                .ifPresent(screen -> {
                    event.consume();
                    context.current().set(screen);
                    screens.current().view().requestFocus();
                });
        Stream.of(WindowCommand.values())
                .filter(command -> command.keys().match(event) && !(command == WindowCommand.UNDO && isTyping(event)))
                .findFirst()
                .ifPresent(command -> {
                    event.consume();
                    run(command);
                });
    }

    private static boolean isTyping(KeyEvent event) {
        return event.getTarget() instanceof TextInputControl;
    }

    private void run(WindowCommand command) {
        switch (command) {
            case PALETTE -> new Palette(context.dialogs(), new PaletteModel(context, choices()));
            case FILTER -> screens.current().focusFilter();
            case REFRESH -> context.workspace().markOutdated();
            case CREATE -> screens.current().create();
            case UNDO -> context.writes().undoLast();
            case RESTART -> buildAndRestart();
            case NEXT_TAB -> {
                List<ScreenId> tabs = context.current().get().section().screens();
                context.current().set(tabs.get((tabs.indexOf(context.current().get()) + 1) % tabs.size()));
            }
            case SETTINGS -> window.openSettings().run();
            case TARGETS -> targets.requestFocus();
            case ENVIRONMENTS -> {
                environmentMenu.requestFocus();
                environmentMenu.show();
            }
            case THEME -> window.toggleTheme().run();
            case KEYS -> KeysDialog.open(context.dialogs());
            case CLOSE -> window.close().run();
            case QUIT -> window.quit().run();
        }
    }

    private List<PaletteItem> choices() {
        List<PaletteItem> choices = new ArrayList<>();
        for (ScreenId screen : ScreenId.values()) {
            choices.add(new PaletteItem(
                    screen.icon(),
                    "Go to " + screen.title(),
                    screen.keys().map(KeyCombination::getDisplayText).orElse(""),
                    () -> context.current().set(screen)));
        }
        EnumSet.complementOf(EnumSet.of(WindowCommand.PALETTE))
                .forEach(command -> choices.add(new PaletteItem(
                        command.icon(), command.title(), command.keys().getDisplayText(), () -> run(command))));
        choices.add(new PaletteItem(Icon.UNDO, "Undo all changes", "", context.writes()::undoAll));
        choices.add(new PaletteItem(Icon.PULSE, "Run the doctor", "", context::runDoctor));
        choices.add(new PaletteItem(Icon.ADD, "Install into a server", "", context.onboarding()::install));
        choices.add(new PaletteItem(Icon.PLAY, "Try the demo", "", context.onboarding()::tryDemo));
        choices.add(new PaletteItem(Icon.ADD, "Add an environment", "", environmentMenu::add));
        environments
                .all()
                .forEach(environment -> choices.add(new PaletteItem(
                        Icon.SERVER,
                        "Open environment " + environment.name(),
                        "",
                        () -> environments.open(environment))));
        return choices;
    }
}
