package dev.catbell.gui.tray.statusnotifier;

import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.messages.DBusSignal;

/** The desktop's register of tray icons. */
@DBusInterfaceName(StatusNotifierWatcher.NAME)
public interface StatusNotifierWatcher extends DBusInterface {
    /** The name of the interface, and of its owner on the bus. */
    String NAME = "org.kde.StatusNotifierWatcher";

    /** The path of its object. */
    String PATH = "/StatusNotifierWatcher";

    /** Adds the icon of the program that has this name on the bus. */
    @DBusMemberName("RegisterStatusNotifierItem")
    void register(String busName);

    /** A panel that shows the icons has come. */
    final class StatusNotifierHostRegistered extends DBusSignal {
        public StatusNotifierHostRegistered(String path) throws DBusException {
            super(path);
        }
    }

    /** One has gone. */
    final class StatusNotifierHostUnregistered extends DBusSignal {
        public StatusNotifierHostUnregistered(String path) throws DBusException {
            super(path);
        }
    }
}
