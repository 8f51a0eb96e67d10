package dev.catbell.gui.tray.statusnotifier;

import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.types.Variant;

/** An exported object whose properties are those of {@link #GetAll}, and cannot be set. */
abstract class ReadOnlyProperties implements Properties {
    // The library sends a variant as it is, whatever the type parameter.
    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <A> A Get(String interfaceName, String name) {
        Variant<?> value = GetAll(interfaceName).get(name);
        if (value == null) {
            throw new DBusExecutionException("There is no property " + name);
        }
        return (A) value;
    }

    @Override
    public <A> void Set(String interfaceName, String name, A value) {
        throw new DBusExecutionException(name + " cannot be set");
    }
}
