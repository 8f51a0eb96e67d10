package dev.catbell.gui.tray.statusnotifier;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.actions.Actions;
import dev.catbell.common.notice.Notice;
import dev.catbell.gui.bus.SessionBus;
import dev.catbell.gui.tray.Tray;
import dev.catbell.gui.tray.TrayState;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.DBus;
import org.freedesktop.dbus.interfaces.Properties;
import org.freedesktop.dbus.messages.DBusSignal;
import org.jspecify.annotations.Nullable;

/** The icon as a StatusNotifierItem. It registers again whenever a watcher comes, as after a restart of the panel. */
public final class StatusNotifierTray implements Tray {
    /** A panel that only restarts is back within this time, and the window need not come forward. */
    private static final Duration RESTART_GRACE = Duration.ofSeconds(5);

    private final SessionBus bus;
    private final AtomicInteger watcherChanges = new AtomicInteger();
    private volatile @Nullable Exported exported;

    private record Exported(DBusConnection connection, ExportedIcon icon, ExportedMenu menu) {}

    public StatusNotifierTray(SessionBus bus) {
        this.bus = bus;
    }

    @Override
    public boolean install(Actions actions) {
        Optional<DBusConnection> connection = bus.connection();
        try {
            return connection.isPresent() && hasWatcher(connection.get()) && export(connection.get(), actions);
        } catch (DBusException | DBusExecutionException refused) {
            return false;
        }
    }

    @Override
    public void show(TrayState state) {
        Exported shown = requireNonNull(exported);
        String icon = shown.icon().getObjectPath();
        if (shown.icon().show(state)) {
            signal(icon, StatusNotifierItem.NAME, "NewIcon", null);
            signal(icon, StatusNotifierItem.NAME, "NewAttentionIcon", null);
            signal(icon, StatusNotifierItem.NAME, "NewStatus", "s", shown.icon().status());
        }
        signal(icon, StatusNotifierItem.NAME, "NewToolTip", null);
        signal(
                ExportedMenu.PATH,
                DBusMenu.NAME,
                "LayoutUpdated",
                "ui",
                shown.menu().show(state),
                0);
    }

    @Override
    public boolean hasBalloons() {
        return false;
    }

    @Override
    public void tell(Notice notice) {
        throw new UnsupportedOperationException("A StatusNotifierItem has no balloon");
    }

    private static boolean hasWatcher(DBusConnection connection) throws DBusException {
        return connection
                .getRemoteObject("org.freedesktop.DBus", "/org/freedesktop/DBus", DBus.class)
                .NameHasOwner(StatusNotifierWatcher.NAME);
    }

    private boolean export(DBusConnection connection, Actions actions) throws DBusException {
        if (exported == null) {
            Exported objects = new Exported(connection, new ExportedIcon(actions.open()), new ExportedMenu(actions));
            connection.exportObject(objects.icon());
            connection.exportObject(objects.menu());
            exported = objects;
        }
        if (!register(connection)) {
            return false;
        }
        connection.addSigHandler(
                StatusNotifierWatcher.StatusNotifierHostRegistered.class,
                host -> watcherChanged(connection, true, actions));
        connection.addSigHandler(
                StatusNotifierWatcher.StatusNotifierHostUnregistered.class,
                host -> watcherChanged(connection, true, actions));
        connection.addSigHandler(DBus.NameOwnerChanged.class, change -> {
            if (change.name.equals(StatusNotifierWatcher.NAME)) {
                watcherChanged(connection, !change.newOwner.isEmpty(), actions);
            }
        });
        return true;
    }

    private void watcherChanged(DBusConnection connection, boolean present, Actions actions) {
        int change = watcherChanges.incrementAndGet();
        if (present && register(connection)) {
            actions.regained().run();
            return;
        }
        CompletableFuture.delayedExecutor(RESTART_GRACE.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> {
                    if (change == watcherChanges.get()) {
                        // A watcher may take its name a moment before it can answer.
                        (present && register(connection) ? actions.regained() : actions.lost()).run();
                    }
                });
    }

    /** A watcher only keeps the register. Without a host, nothing shows the icon. */
    private static boolean register(DBusConnection connection) {
        try {
            Object hosted = connection
                    .getRemoteObject(StatusNotifierWatcher.NAME, StatusNotifierWatcher.PATH, Properties.class)
                    .Get(StatusNotifierWatcher.NAME, "IsStatusNotifierHostRegistered");
            if (!Boolean.TRUE.equals(hosted)) {
                return false;
            }
            connection
                    .getRemoteObject(
                            StatusNotifierWatcher.NAME, StatusNotifierWatcher.PATH, StatusNotifierWatcher.class)
                    .register(connection.getUniqueName());
            return true;
        } catch (DBusException | DBusExecutionException refused) {
            return false;
        }
    }

    private void signal(
            String path, String interfaceName, String name, @Nullable String signature, Object... arguments) {
        try {
            requireNonNull(exported)
                    .connection()
                    .sendMessage(new DBusSignal(null, path, interfaceName, name, signature, arguments));
        } catch (DBusException e) {
            throw new IllegalStateException("The signal " + name + " is malformed", e);
        }
    }
}
