package dev.catbell.gui.app;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.client.Catbell;
import dev.catbell.client.env.Keychain;
import dev.catbell.client.install.Distribution;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.gui.bus.SessionBus;
import dev.catbell.gui.files.FilePicker;
import dev.catbell.gui.notices.OfferingNotifier;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.tray.Tray;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.awaitility.core.ConditionFactory;
import org.testfx.api.FxRobot;

/** The real app in this JVM, with a robot at its mouse and keys. Tray, file dialogs and notifier are the test's. */
public final class RunningApp implements AutoCloseable {
    public final List<Notice> notices = new CopyOnWriteArrayList<>();

    public final List<Toast.Offer> offers = new CopyOnWriteArrayList<>();
    public final List<URI> browsed = new CopyOnWriteArrayList<>();
    private final Queue<Path> picks = new ConcurrentLinkedQueue<>();
    private final List<String> toasts = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Stage> shown = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended;
    private final Stage stage;
    private final FxRobot robot;
    private final Mouse mouse;
    private volatile boolean hasNotifier = true;

    /** On a desktop without a tray. */
    public RunningApp(Path home) {
        this(home, new FakeTray(() -> false));
    }

    public RunningApp(Path home, Tray tray) {
        this(home, tray, Map.of());
    }

    public RunningApp(Path home, Tray tray, Map<String, String> variables) {
        assumeDisplay();
        System.setProperty("testfx.robot", "glass");
        DesktopWindow window = new DesktopWindow(new TestDesktop(tray));
        ended = CompletableFuture.supplyAsync(
                () -> window.open(catbell(home, variables), null), work -> DaemonThreads.start("app", work));
        CompletableFuture.anyOf(shown, ended).join();
        stage = shown.join();
        robot = new FxRobot();
        mouse = new Mouse(onFx(stage::getScene), robot);
        Pane stack = find(".toasts");
        onFx(() -> {
            stack.getChildren().addListener((ListChangeListener<Node>)
                    change -> stack.lookupAll(".toast").forEach(toast -> toasts.add(toast.getAccessibleText())));
            stage.requestFocus();
            return true;
        });
        // Without a window manager, the keys go to where the mouse is.
        if (onFx(stage::isShowing)) {
            mouse.pointAt(aim(".root", ".targets"));
        }
        // The icon is among the last things that a start sets.
        patiently().until(() -> onFx(() -> !stage.getIcons().isEmpty()));
    }

    public static void assumeDisplay() {
        assumeTrue(
                System.getenv("DISPLAY") != null
                        || !System.getProperty("os.name").equals("Linux"),
                "There is no display; run under xvfb-run.");
    }

    /** A client with this home, and without a keychain. */
    public static Catbell catbell(Path home) {
        return catbell(home, Map.of());
    }

    private static Catbell catbell(Path home, Map<String, String> further) {
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables.keySet().removeIf(name -> name.startsWith("CATBELL_") || name.equals("SHELL"));
        variables.put("CATBELL_HOME", home.toString());
        variables.put("CATBELL_AUTHOR", "tester");
        Stream.of("HOME", "XDG_CONFIG_HOME", "APPDATA").forEach(name -> variables.put(name, home.toString()));
        Stream.of("DOCKER_HOST", "CONTAINER_HOST")
                .forEach(name -> variables.put(name, "unix://" + home.resolve("no-engine")));
        variables.put("KUBECONFIG", home.resolve("no-kubeconfig").toString());
        variables.putAll(further);
        return new Catbell(variables, new NoKeychain(), new Distribution(home.resolve("lib/share")));
    }

    public static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(50))
                .dontCatchUncaughtExceptions();
    }

    public static <T> T onFx(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, Platform::runLater).join();
    }

    public Stage stage() {
        return stage;
    }

    /** From now on the desktop shows no notices, so that the window has to. */
    public RunningApp withoutNotifier() {
        hasNotifier = false;
        return this;
    }

    /** The next file dialog gives this path. */
    public RunningApp willPick(Path path) {
        picks.add(path);
        return this;
    }

    public RunningApp open(ScreenId screen) {
        click("#open-" + screen.section().name().toLowerCase(Locale.ROOT));
        if (screen.section().screens().size() > 1) {
            click("#tab-" + screen.name().toLowerCase(Locale.ROOT));
        }
        find("#screen-" + screen.name().toLowerCase(Locale.ROOT));
        return this;
    }

    /** Clicks what has this text, #id or .class, once it is there and enabled. */
    public RunningApp click(String query) {
        mouse.click(aim(".root", query));
        return this;
    }

    /** Presses a button that may be scrolled out of sight. */
    public RunningApp fire(String query) {
        ButtonBase button = find(query);
        Platform.runLater(button::fire);
        return this;
    }

    public RunningApp doubleClick(String query) {
        mouse.doubleClick(aim(".root", query));
        return this;
    }

    /** Selects an entry of the sidebar. */
    public RunningApp select(String name) {
        mouse.click(aim(".targets", name));
        return this;
    }

    /** Replaces a field's text. */
    public RunningApp fill(String query, String text) {
        TextInputControl field = find(query);
        onFx(() -> {
            field.requestFocus();
            field.setText(text);
            return true;
        });
        return this;
    }

    /** Picks the entry of a combo box that reads so. */
    public RunningApp choose(String query, String entry) {
        ComboBox<Object> box = find(query);
        onFx(() -> {
            box.setValue(box.getItems().stream()
                    .filter(item -> item.toString().equals(entry))
                    .findFirst()
                    .orElseThrow());
            return true;
        });
        return this;
    }

    /** Runs the entry of a menu button that reads so. */
    public RunningApp menu(String query, String entry) {
        MenuButton button = find(query);
        patiently()
                .until(() -> onFx(() -> {
                    Optional<MenuItem> item = button.getItems().stream()
                            .filter(each -> entry.equals(each.getText()))
                            .findFirst();
                    item.ifPresent(MenuItem::fire);
                    return item.isPresent();
                }));
        return this;
    }

    public RunningApp press(KeyCode... keys) {
        robot.push(keys);
        return this;
    }

    /** Types a line into the command palette, and presses Enter. */
    public RunningApp command(String line) {
        return press(KeyCode.SHORTCUT, KeyCode.K).fill("#palette", line).press(KeyCode.ENTER);
    }

    /** Waits until the window shows a text. */
    public RunningApp sees(String part) {
        patiently().untilAsserted(() -> assertThat(text()).contains(part));
        return this;
    }

    /** Waits until the window no longer shows a text. */
    public RunningApp missing(String part) {
        patiently().untilAsserted(() -> assertThat(text()).doesNotContain(part));
        return this;
    }

    /** Waits for a toast that has a text, and gives all of its text. */
    public String toast(String part) {
        patiently().untilAsserted(() -> assertThat(toasts).anyMatch(toast -> toast.contains(part)));
        return toasts.stream().filter(toast -> toast.contains(part)).findFirst().orElseThrow();
    }

    /** Everything that can be read in the window. */
    public String text() {
        return onFx(() -> visible(stage.getScene().getRoot())
                .map(RunningApp::textOf)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n")));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    public <N extends Node> N find(String query) {
        return find(".root", query);
    }

    /** The texts that are drawn with an ellipsis, as they are drawn, under what has this #id or .class. */
    public List<String> cutTexts(String query) {
        Node part = find(query);
        return onFx(() -> visible(part)
                .filter(node -> node instanceof Text drawn
                        && drawn.getParent() instanceof Labeled label
                        && !drawn.getText().equals(textOf(label)))
                .map(node -> ((Text) node).getText())
                .toList());
    }

    /** The titles of the columns that a table shows. */
    public List<String> columnsOf(String query) {
        TableView<?> table = find(query);
        return onFx(() ->
                table.getVisibleLeafColumns().stream().map(TableColumn::getText).toList());
    }

    /** The controls that a screen reader could not name, or that the Tab key passes by. */
    public List<String> inaccessibleControls() {
        return onFx(() -> visible(stage.getScene().getRoot())
                .filter(RunningApp::isInaccessible)
                .map(Node::toString)
                .toList());
    }

    private static boolean isInaccessible(Node node) {
        if (!(node instanceof ButtonBase
                        || node instanceof TextInputControl
                        || node instanceof ComboBoxBase
                        || node instanceof TableView
                        || node instanceof ListView
                        || node instanceof TreeView)
                || Stream.iterate(node.getParent(), Objects::nonNull, Node::getParent)
                        .anyMatch(ComboBoxBase.class::isInstance)) {
            return false;
        }
        // The palette's field moves through its list, and arrow keys move within a group of toggles.
        boolean reached = node.isFocusTraversable()
                || "palette-choices".equals(node.getId())
                || (node instanceof ToggleButton toggle && toggle.getToggleGroup() != null);
        return !reached || (requireNonNullElse(node.getAccessibleText(), "") + textOf(node)).isBlank();
    }

    /** Whether the app has quit. */
    public CompletableFuture<Boolean> ended() {
        return ended;
    }

    /** Quits, and fails if anything unforeseen has happened meanwhile. */
    @Override
    public void close() {
        KeyEvent quit = new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.Q, false, !isMac(), false, isMac());
        Platform.runLater(() -> stage.getScene().getRoot().fireEvent(quit));
        patiently().until(ended::isDone);
        assertThat(toasts).noneMatch(toast -> toast.contains("Something unexpected"));
    }

    /** The last match, which is the one on top. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <N extends Node> N find(String within, String query) {
        Supplier<Optional<Node>> search = () -> {
            Parent root = stage.getScene().getRoot();
            root.applyCss();
            root.layout();
            return Stream.ofNullable(root.lookup(within))
                    .flatMap(RunningApp::visible)
                    .filter(node -> !node.isDisabled() && matches(node, query))
                    .reduce((first, second) -> second);
        };
        return (N) patiently()
                .alias(query)
                .until(() -> onFx(search), Optional::isPresent)
                .orElseThrow();
    }

    private Mouse.Aim aim(String within, String query) {
        return new Mouse.Aim(() -> find(within, query), node -> !node.isDisabled() && matches(node, query));
    }

    private static boolean isMac() {
        return System.getProperty("os.name").startsWith("Mac");
    }

    private static boolean matches(Node node, String query) {
        if (query.startsWith("#")) {
            return query.substring(1).equals(node.getId());
        }
        return query.startsWith(".")
                ? node.getStyleClass().contains(query.substring(1))
                : node instanceof Labeled && textOf(node).equals(query);
    }

    private static String textOf(Node node) {
        if (node instanceof Labeled labeled) {
            return requireNonNullElse(labeled.getText(), "");
        }
        return node instanceof Text text && !(text.getParent() instanceof Labeled) ? text.getText() : "";
    }

    private static Stream<Node> visible(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(node),
                node instanceof Parent parent
                        ? parent.getChildrenUnmodifiable().stream().flatMap(RunningApp::visible)
                        : Stream.empty());
    }

    private final class TestDesktop implements DesktopServices, FilePicker {
        private final Tray tray;

        TestDesktop(Tray tray) {
            this.tray = tray;
        }

        @Override
        public Tray tray(SessionBus bus) {
            return tray;
        }

        @Override
        public FilePicker picker(Stage owner) {
            shown.complete(owner);
            return this;
        }

        @Override
        public OfferingNotifier notifier(Map<String, String> variables, SessionBus bus) {
            return (notice, offer) -> {
                if (!hasNotifier) {
                    return false;
                }
                offer.ifPresent(offers::add);
                return notices.add(notice);
            };
        }

        @Override
        public void browse(URI page) {
            browsed.add(page);
        }

        @Override
        public Optional<Path> open(String title) {
            return Optional.ofNullable(picks.poll());
        }

        @Override
        public Optional<Path> save(String suggestedName) {
            return open(suggestedName);
        }

        @Override
        public Optional<Path> folder(String title) {
            return open(title);
        }
    }

    private static final class NoKeychain implements Keychain {
        @Override
        public Optional<String> find(String account) {
            return Optional.empty();
        }

        @Override
        public boolean store(String account, String secret) {
            return false;
        }

        @Override
        public void forget(String account) {}
    }
}
