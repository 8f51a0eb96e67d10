package dev.catbell.gui.tray.statusnotifier;

import dev.catbell.gui.tray.Tray;
import dev.catbell.gui.tray.TrayState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.types.UInt32;
import org.freedesktop.dbus.types.Variant;

/** The icon's menu as the panel reads it. A command keeps its id, so that a click in an outdated menu still means it. */
final class ExportedMenu extends ReadOnlyProperties implements DBusMenu {
    static final String PATH = "/MenuBar";

    private static final int WHOLE_MENU = 0;
    private static final int FIRST_NODE_ID = 100;

    private final List<MenuEntry> commands;
    private List<MenuEntry> entries;
    private int revision = 1;
    private int nextNodeId = FIRST_NODE_ID;

    private record MenuEntry(int id, Map<String, Variant<?>> properties, Runnable action) {
        static MenuEntry separator(int id) {
            return new MenuEntry(id, Map.of("type", new Variant<>("separator")), () -> {});
        }

        /** A single underscore would mark a mnemonic. */
        static MenuEntry of(int id, String label, boolean enabled, Runnable action) {
            return new MenuEntry(
                    id,
                    Map.of("label", new Variant<>(label.replace("_", "__")), "enabled", new Variant<>(enabled)),
                    action);
        }
    }

    ExportedMenu(Tray.Actions actions) {
        commands = List.of(
                MenuEntry.separator(1),
                MenuEntry.of(2, "Open Catbell", true, actions.open()),
                MenuEntry.of(3, "Active changes", true, actions.openChanges()),
                MenuEntry.of(4, "Build", true, actions.openBuild()),
                MenuEntry.of(7, "Build and restart", true, actions.buildAndRestart()),
                MenuEntry.separator(5),
                MenuEntry.of(6, "Quit", true, actions.quit()));
        entries = commands;
    }

    /** Lists the nodes, and gives the menu's new revision. Panels cache an entry by its id, so each line gets a new one. */
    synchronized UInt32 show(TrayState state) {
        List<MenuEntry> next = new ArrayList<>();
        for (String line : state.nodes()) {
            next.add(MenuEntry.of(nextNodeId++, line, false, () -> {}));
        }
        next.addAll(commands);
        entries = next;
        return new UInt32(++revision);
    }

    @Override
    public synchronized Pair<UInt32, Layout> layout(int parent, int depth, List<String> propertyNames) {
        List<Variant<?>> children = parent != WHOLE_MENU || depth == 0
                ? List.of()
                : entries.stream()
                        .<Variant<?>>map(entry -> new Variant<>(new Layout(entry.id(), entry.properties(), List.of())))
                        .toList();
        return new Pair<>(new UInt32(revision), new Layout(parent, propertiesOf(parent), children));
    }

    @Override
    public synchronized List<EntryProperties> groupProperties(List<Integer> ids, List<String> propertyNames) {
        return (ids.isEmpty() ? entries.stream().map(MenuEntry::id) : ids.stream())
                .map(id -> new EntryProperties(id, propertiesOf(id)))
                .toList();
    }

    @Override
    public Variant<?> property(int id, String name) {
        Variant<?> value = propertiesOf(id).get(name);
        if (value == null) {
            throw new DBusExecutionException("Entry " + id + " has no property " + name);
        }
        return value;
    }

    @Override
    public void event(int id, String kind, Variant<?> data, UInt32 time) {
        if (kind.equals("clicked")) {
            find(id).ifPresent(entry -> entry.action().run());
        }
    }

    @Override
    public List<Integer> events(List<EntryEvent> events) {
        events.forEach(event -> event(event.id, event.kind, event.data, event.time));
        return List.of();
    }

    @Override
    public boolean aboutToShow(int id) {
        return false;
    }

    @Override
    public Pair<List<Integer>, List<Integer>> aboutToShowGroup(List<Integer> ids) {
        return new Pair<>(List.of(), List.of());
    }

    @Override
    public Map<String, Variant<?>> GetAll(String interfaceName) {
        return Map.of(
                "Version", new Variant<>(new UInt32(3)),
                "TextDirection", new Variant<>("ltr"),
                "Status", new Variant<>("normal"),
                "IconThemePath", new Variant<>(List.of(), "as"));
    }

    @Override
    public String getObjectPath() {
        return PATH;
    }

    private Map<String, Variant<?>> propertiesOf(int id) {
        return id == WHOLE_MENU
                ? Map.of("children-display", new Variant<>("submenu"))
                : find(id).map(MenuEntry::properties).orElse(Map.of());
    }

    private synchronized Optional<MenuEntry> find(int id) {
        return entries.stream().filter(entry -> entry.id() == id).findFirst();
    }
}
