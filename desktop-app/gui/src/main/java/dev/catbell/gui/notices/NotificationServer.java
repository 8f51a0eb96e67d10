package dev.catbell.gui.notices;

import java.util.List;
import java.util.Map;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/** The notification server of a Linux desktop. */
@DBusInterfaceName(NotificationServer.NAME)
public interface NotificationServer extends DBusInterface {
    /** The name of the interface, and of its owner on the bus. */
    String NAME = "org.freedesktop.Notifications";

    /** The path of its object. */
    String PATH = "/org/freedesktop/Notifications";

    /** Such as {@code actions} and {@code body-markup}. */
    @DBusMemberName("GetCapabilities")
    List<String> capabilities();

    /** Shows a notification, and gives its id. {@code actions} holds a key and a label for each. */
    @DBusMemberName("Notify")
    UInt32 show(
            String application,
            UInt32 replacedId,
            String icon,
            String summary,
            String body,
            List<String> actions,
            Map<String, Variant<?>> hints,
            int timeoutMillis);
}
