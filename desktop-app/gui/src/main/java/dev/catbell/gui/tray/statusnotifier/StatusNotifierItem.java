package dev.catbell.gui.tray.statusnotifier;

import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.interfaces.DBusInterface;

/** What a panel tells a tray icon of the mouse. */
@DBusInterfaceName(StatusNotifierItem.NAME)
public interface StatusNotifierItem extends DBusInterface {
    /** The name of the interface. */
    String NAME = "org.kde.StatusNotifierItem";

    /** A click. */
    @DBusMemberName("Activate")
    void activate(int x, int y);

    /** A click with the middle button. */
    @DBusMemberName("SecondaryActivate")
    void secondaryActivate(int x, int y);

    /** A turn of the wheel. */
    @DBusMemberName("Scroll")
    void scroll(int delta, String orientation);
}
