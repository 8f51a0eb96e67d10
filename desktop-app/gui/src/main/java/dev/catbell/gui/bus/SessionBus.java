package dev.catbell.gui.bus;

import dev.catbell.common.threads.DaemonThreads;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.jspecify.annotations.Nullable;

/** One connection to the session bus for the tray and the notices, made when it is first needed. */
public final class SessionBus implements AutoCloseable {
    private final Map<String, String> variables;
    private volatile @Nullable DBusConnection connection;
    private volatile boolean closed;

    /** The bus that these environment variables lead to. */
    public SessionBus(Map<String, String> variables) {
        this.variables = variables;
    }

    /** Empty where the desktop has no bus. It can block. */
    public synchronized Optional<DBusConnection> connection() {
        if (connection == null && !closed) {
            connection = address().flatMap(SessionBus::connect).orElse(null);
        }
        return Optional.ofNullable(connection);
    }

    /** Takes the icon out of the tray. It does not wait, because a bus that hangs must not hold up quitting. */
    @Override
    public void close() {
        closed = true;
        DBusConnection open = connection;
        if (open != null) {
            DaemonThreads.start("leave-bus", open::disconnect);
        }
    }

    private Optional<String> address() {
        return Optional.ofNullable(variables.get("DBUS_SESSION_BUS_ADDRESS"))
                .filter(named -> !named.isBlank())
                .or(() -> Optional.ofNullable(variables.get("XDG_RUNTIME_DIR"))
                        .map(folder -> Path.of(folder, "bus"))
                        .filter(Files::exists)
                        .map(socket -> "unix:path=" + socket));
    }

    private static Optional<DBusConnection> connect(String address) {
        try {
            return Optional.of(
                    DBusConnectionBuilder.forAddress(address).withShared(false).build());
        } catch (DBusException | RuntimeException noBus) {
            return Optional.empty();
        }
    }
}
