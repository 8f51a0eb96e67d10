package dev.catbell.gui.notices;

import dev.catbell.common.notice.Notice;
import dev.catbell.gui.bus.SessionBus;
import dev.catbell.gui.toasts.Toast;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freedesktop.dbus.DBusMatchRule;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/** Talks to the notification server itself, because {@code notify-send} would have to stay alive for each button. */
public final class BusNotifier implements OfferingNotifier {
    private static final int MOST_OPEN_OFFERS = 100;
    private static final int SERVERS_TIMEOUT = -1;
    private static final byte NORMAL = 1;
    private static final byte CRITICAL = 2;

    private final SessionBus bus;
    private final Map<UInt32, Runnable> offers = new LinkedHashMap<>();
    private boolean listening;

    public BusNotifier(SessionBus bus) {
        this.bus = bus;
    }

    @Override
    public boolean show(Notice notice, Optional<Toast.Offer> offer) {
        Optional<DBusConnection> connection = bus.connection();
        try {
            if (connection.isPresent()) {
                send(connection.get(), notice, offer);
            }
            return connection.isPresent();
        } catch (DBusException | DBusExecutionException noServer) {
            return false;
        }
    }

    private synchronized void send(DBusConnection connection, Notice notice, Optional<Toast.Offer> offer)
            throws DBusException {
        if (!listening) {
            connection.addGenericSigHandler(
                    new DBusMatchRule("signal", NotificationServer.NAME, "ActionInvoked"), this::invoked);
            listening = true;
        }
        NotificationServer server =
                connection.getRemoteObject(NotificationServer.NAME, NotificationServer.PATH, NotificationServer.class);
        List<String> capabilities = server.capabilities();
        Optional<Toast.Offer> button = offer.filter(unused -> capabilities.contains("actions"));
        UInt32 id = server.show(
                "Catbell",
                new UInt32(0),
                notice.failure() ? "dialog-error" : "dialog-information",
                sendable(notice.title()),
                sendable(capabilities.contains("body-markup") ? escaped(notice.message()) : notice.message()),
                button.map(shown -> List.of("next-step", shown.verb())).orElse(List.of()),
                Map.of("urgency", new Variant<>(notice.failure() ? CRITICAL : NORMAL)),
                SERVERS_TIMEOUT);
        // A server that has restarted gives out its ids again.
        offers.remove(id);
        button.ifPresent(shown -> offers.put(id, shown.action()));
        if (offers.size() > MOST_OPEN_OFFERS) {
            offers.remove(offers.keySet().iterator().next());
        }
    }

    private synchronized void invoked(DBusSignal signal) {
        try {
            Object[] arguments = signal.getParameters();
            if (arguments.length == 2 && arguments[0] instanceof UInt32 id && "next-step".equals(arguments[1])) {
                Optional.ofNullable(offers.remove(id)).ifPresent(Runnable::run);
            }
        } catch (DBusException malformed) {
            // It cannot be meant for one of our notices.
        }
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** The bus drops a connection that sends a NUL, and the tray's icon would go with it. */
    private static String sendable(String text) {
        return text.replace('\0', ' ');
    }
}
