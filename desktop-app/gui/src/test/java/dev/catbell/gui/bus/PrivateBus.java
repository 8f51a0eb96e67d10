package dev.catbell.gui.bus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;

/** A real bus daemon of the test's own, which starts none of the desktop's services. */
public final class PrivateBus implements AutoCloseable {
    private final Process daemon;
    private final String address;

    public PrivateBus(Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("bus.conf"), """
                <busconfig>
                  <type>session</type>
                  <listen>unix:path=%s</listen>
                  <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
                </busconfig>
                """.formatted(folder.resolve("bus")));
        daemon = new ProcessBuilder("dbus-daemon", "--config-file=" + config, "--print-address").start();
        address = daemon.inputReader().readLine();
    }

    /** The app's way to this bus. */
    public SessionBus session() {
        return new SessionBus(Map.of("DBUS_SESSION_BUS_ADDRESS", address));
    }

    /** Offers an object under a name, until the connection is closed. */
    public DBusConnection serve(String name, DBusInterface object) throws DBusException {
        DBusConnection connection =
                DBusConnectionBuilder.forAddress(address).withShared(false).build();
        connection.exportObject(object);
        connection.requestBusName(name);
        return connection;
    }

    /** Runs {@code dbus-send}, which shares no code with the app, and gives the reply with single spaces. */
    public String send(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("dbus-send", "--bus=" + address));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), UTF_8).replaceAll("\\s+", " ");
    }

    @Override
    public void close() {
        daemon.destroy();
    }
}
