package dev.catbell.gui.tray.statusnotifier;

import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.interfaces.DBusInterface;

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
}
