package dev.catbell.gui.tray.statusnotifier;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.app.FakeTray;
import dev.catbell.gui.bus.PrivateBus;
import dev.catbell.gui.bus.SessionBus;
import dev.catbell.gui.tray.FirstWorkingTray;
import dev.catbell.gui.tray.Tray;
import dev.catbell.gui.tray.TrayState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.types.Variant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
@EnabledOnOs(OS.LINUX)
class StatusNotifierTrayTest {
    private final List<String> happened = new CopyOnWriteArrayList<>();
    private final List<String> registered = new CopyOnWriteArrayList<>();
    private final Tray.Actions actions = new Tray.Actions(
            noting("open"),
            noting("changes"),
            noting("build"),
            noting("restart"),
            noting("quit"),
            noting("lost"),
            noting("regained"));
    private PrivateBus bus;
    private SessionBus session;

    private volatile boolean hosted = true;

    public final class Watcher extends ReadOnlyProperties
            implements StatusNotifierWatcher, org.freedesktop.dbus.interfaces.Properties {
        @Override
        public Map<String, Variant<?>> GetAll(String interfaceName) {
            return Map.of("IsStatusNotifierHostRegistered", new Variant<>(hosted));
        }

        @Override
        public void register(String busName) {
            registered.add(busName);
        }

        @Override
        public String getObjectPath() {
            return PATH;
        }
    }

    @BeforeEach
    void startBus(@TempDir Path folder) throws IOException {
        bus = new PrivateBus(folder);
        session = bus.session();
    }

    @AfterEach
    void stopBus() {
        session.close();
        bus.close();
    }

    @Test
    void aPanelReadsIconAndMenuClicksThemAndGetsThemBackAfterARestart() throws Exception {
        Tray tray = new StatusNotifierTray(session);
        assertThat(tray.install(actions)).as("without a watcher").isFalse();

        try (DBusConnection unused = bus.serve(StatusNotifierWatcher.NAME, new Watcher())) {
            assertThat(tray.install(actions)).isTrue();
            String idle = property("IconPixmap");
            tray.show(new TrayState(TrayState.Mood.FAILED, "Catbell: 1 failed", List.of("shop_1: Failed")));

            assertThat(property("Status")).contains("NeedsAttention");
            assertThat(property("ToolTip")).contains("Catbell: 1 failed");
            assertThat(property("IconPixmap")).contains("int32 22 int32 22", "ff cf 22 2e");
            assertThat(idle).contains("ff 57 60 6a").doesNotContain("ff cf 22 2e");
            assertThat(property("Menu")).contains("object path \"/MenuBar\"");
            assertThat(call(
                            "/MenuBar",
                            "com.canonical.dbusmenu.GetLayout",
                            "int32:0",
                            "int32:-1",
                            "array:string:label"))
                    .containsSubsequence("shop__1: Failed", "Open Catbell", "int32 6", "Quit");

            call("/StatusNotifierItem", "org.kde.StatusNotifierItem.Activate", "int32:0", "int32:0");
            call(
                    "/MenuBar",
                    "com.canonical.dbusmenu.Event",
                    "int32:6",
                    "string:hovered",
                    "variant:int32:0",
                    "uint32:0");
            call(
                    "/MenuBar",
                    "com.canonical.dbusmenu.Event",
                    "int32:6",
                    "string:clicked",
                    "variant:int32:0",
                    "uint32:0");
            assertThat(happened).containsExactly("open", "quit");
        }
        try (DBusConnection unused = bus.serve(StatusNotifierWatcher.NAME, new Watcher())) {
            patiently().until(() -> happened.contains("regained"));
            assertThat(registered).hasSize(2).containsOnly(registered.get(0));
        }
    }

    @Test
    @Tag("matrix")
    void aPanelThatStaysAwayIsReportedSoThatTheWindowReturns() throws Exception {
        try (DBusConnection unused = bus.serve(StatusNotifierWatcher.NAME, new Watcher())) {
            assertThat(new StatusNotifierTray(session).install(actions)).isTrue();
        }
        patiently().until(() -> happened.contains("lost"));
    }

    @Test
    void aWatcherWithoutAHostIsNoTray() throws Exception {
        Tray tray = new StatusNotifierTray(session);
        try (DBusConnection watcher = bus.serve(StatusNotifierWatcher.NAME, new Watcher())) {
            hosted = false;
            assertThat(tray.install(actions)).isFalse();

            hosted = true;
            assertThat(tray.install(actions)).isTrue();

            hosted = false;
            watcher.sendMessage(new StatusNotifierWatcher.StatusNotifierHostUnregistered(StatusNotifierWatcher.PATH));
            patiently().until(() -> happened.contains("lost"));

            hosted = true;
            watcher.sendMessage(new StatusNotifierWatcher.StatusNotifierHostRegistered(StatusNotifierWatcher.PATH));
            patiently().until(() -> happened.contains("regained"));
        }
    }

    @Test
    void withoutAWatcherTheNextKindOfTrayIsUsed() {
        FakeTray awt = new FakeTray(() -> true);
        Tray tray = new FirstWorkingTray(new StatusNotifierTray(session), awt);

        assertThat(tray.install(actions)).isTrue();
        tray.show(TrayState.of(List.of()));
        assertThat(awt.states).hasSize(1);
    }

    private Runnable noting(String event) {
        return () -> happened.add(event);
    }

    private String property(String name) throws IOException {
        return call(
                "/StatusNotifierItem",
                "org.freedesktop.DBus.Properties.Get",
                "string:org.kde.StatusNotifierItem",
                "string:" + name);
    }

    private String call(String... arguments) throws IOException {
        return bus.send(Stream.concat(Stream.of("--print-reply", "--dest=" + registered.get(0)), Stream.of(arguments))
                .toArray(String[]::new));
    }
}
