package dev.catbell.gui.tray.statusnotifier;

import java.util.List;
import java.util.Map;
import org.freedesktop.dbus.Struct;
import org.freedesktop.dbus.Tuple;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.annotations.Position;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/** A menu that the panel draws. The D-Bus library needs its values as classes with numbered fields. */
@DBusInterfaceName(DBusMenu.NAME)
public interface DBusMenu extends DBusInterface {
    /** The name of the interface. */
    String NAME = "com.canonical.dbusmenu";

    /** The menu's revision, and an entry with those below it. The whole menu has the id 0. */
    @DBusMemberName("GetLayout")
    Pair<UInt32, Layout> layout(int parent, int depth, List<String> propertyNames);

    /** The properties of some entries or, without ids, of all. */
    @DBusMemberName("GetGroupProperties")
    List<EntryProperties> groupProperties(List<Integer> ids, List<String> propertyNames);

    /** One property of one entry. */
    @DBusMemberName("GetProperty")
    Variant<?> property(int id, String name);

    /** Something has happened to an entry, such as {@code clicked}. */
    @DBusMemberName("Event")
    void event(int id, String kind, Variant<?> data, UInt32 time);

    /** Several events. Gives the ids that are unknown. */
    @DBusMemberName("EventGroup")
    List<Integer> events(List<EntryEvent> events);

    /** Whether the panel must read the menu again before it opens. */
    @DBusMemberName("AboutToShow")
    boolean aboutToShow(int id);

    /** The same for several menus: those to read again, and those that are unknown. */
    @DBusMemberName("AboutToShowGroup")
    Pair<List<Integer>, List<Integer>> aboutToShowGroup(List<Integer> ids);

    /** Two results of one call. */
    final class Pair<A, B> extends Tuple {
        @Position(0)
        public final A first;

        @Position(1)
        public final B second;

        public Pair(A first, B second) {
            this.first = first;
            this.second = second;
        }
    }

    /** An entry with those below it. */
    final class Layout extends Struct {
        @Position(0)
        public final int id;

        @Position(1)
        public final Map<String, Variant<?>> properties;

        @Position(2)
        public final List<Variant<?>> children;

        public Layout(int id, Map<String, Variant<?>> properties, List<Variant<?>> children) {
            this.id = id;
            this.properties = properties;
            this.children = children;
        }
    }

    /** An entry alone. */
    final class EntryProperties extends Struct {
        @Position(0)
        public final int id;

        @Position(1)
        public final Map<String, Variant<?>> properties;

        public EntryProperties(int id, Map<String, Variant<?>> properties) {
            this.id = id;
            this.properties = properties;
        }
    }

    /** The arguments of {@link #event}. */
    final class EntryEvent extends Struct {
        @Position(0)
        public final int id;

        @Position(1)
        public final String kind;

        @Position(2)
        public final Variant<?> data;

        @Position(3)
        public final UInt32 time;

        public EntryEvent(int id, String kind, Variant<?> data, UInt32 time) {
            this.id = id;
            this.kind = kind;
            this.data = data;
            this.time = time;
        }
    }
}
