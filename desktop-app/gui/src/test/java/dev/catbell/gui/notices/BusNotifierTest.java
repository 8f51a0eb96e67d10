package dev.catbell.gui.notices;

import static dev.catbell.gui.app.RunningApp.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.notice.Notice;
import dev.catbell.gui.bus.PrivateBus;
import dev.catbell.gui.bus.SessionBus;
import dev.catbell.gui.toasts.Toast;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
@EnabledOnOs(OS.LINUX)
class BusNotifierTest {
    public static final class Server implements NotificationServer {
        final List<String> shown = new CopyOnWriteArrayList<>();
        volatile List<String> capabilities = List.of("actions", "body-markup");

        @Override
        public List<String> capabilities() {
            return capabilities;
        }

        @Override
        public UInt32 show(
                String application,
                UInt32 replacedId,
                String icon,
                String summary,
                String body,
                List<String> actions,
                Map<String, Variant<?>> hints,
                int timeoutMillis) {
            shown.add(body + " " + actions + " urgency " + hints.get("urgency").getValue());
            return new UInt32(shown.size());
        }

        @Override
        public String getObjectPath() {
            return PATH;
        }
    }

    @Test
    void aButtonIsOfferedWhereTheServerHasThemAndRunsItsOwnNoticesAction(@TempDir Path folder) throws Exception {
        List<String> run = new CopyOnWriteArrayList<>();
        Notice failed = new Notice("shop failed", "No <b>ean", true);
        Server server = new Server();
        try (PrivateBus bus = new PrivateBus(folder);
                SessionBus session = bus.session()) {
            BusNotifier notifier = new BusNotifier(session);
            assertThat(notifier.show(failed, Optional.empty()))
                    .as("without a server")
                    .isFalse();

            try (DBusConnection unused = bus.serve(NotificationServer.NAME, server)) {
                notifier.show(
                        new Notice("shop is ready", "In 3 s", false),
                        Optional.of(new Toast.Offer("Open", () -> run.add("open"))));
                notifier.show(failed, Optional.of(new Toast.Offer("Show the error", () -> run.add("error"))));
                server.capabilities = List.of("body");
                notifier.show(failed, Optional.of(new Toast.Offer("Show the error", () -> run.add("never"))));
                assertThat(server.shown)
                        .containsExactly(
                                "In 3 s [next-step, Open] urgency 1",
                                "No &lt;b&gt;ean [next-step, Show the error] urgency 2",
                                "No <b>ean [] urgency 2");

                bus.send(
                        "--type=signal",
                        NotificationServer.PATH,
                        NotificationServer.NAME + ".ActionInvoked",
                        "uint32:2",
                        "string:next-step");
                patiently().untilAsserted(() -> assertThat(run).containsExactly("error"));
            }
        }
    }
}
