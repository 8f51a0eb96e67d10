package dev.catbell.gui.tray;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.actions.Actions;
import dev.catbell.common.notice.Notice;
import java.awt.AWTError;
import java.awt.AWTException;
import java.awt.MenuItem;
import java.awt.PopupMenu;
import java.awt.SystemTray;
import java.awt.TrayIcon;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The system tray, as Java's own toolkit reaches it. */
public final class AwtTray implements Tray {
    private static final int FIXED_ITEMS = 7;

    private @Nullable TrayIcon icon;
    private TrayState.Mood drawn = TrayState.Mood.IDLE;

    @Override
    public boolean install(Actions actions) {
        try {
            if (!SystemTray.isSupported()) {
                return false;
            }
            TrayIcon added = new TrayIcon(picture(), "Catbell", menu(actions));
            added.setImageAutoSize(true);
            added.addActionListener(event -> actions.open().run());
            added.addMouseListener(new MouseAdapter() {
                @Override
                public void mouseClicked(MouseEvent event) {
                    if (event.getButton() == MouseEvent.BUTTON1) {
                        actions.open().run();
                    }
                }
            });
            SystemTray.getSystemTray()
                    .addPropertyChangeListener(
                            "systemTray",
                            event -> (event.getNewValue() == null ? actions.lost() : actions.regained()).run());
            SystemTray.getSystemTray().add(added);
            icon = added;
            return true;
        } catch (AWTException | AWTError noTray) {
            return false;
        }
    }

    @Override
    public void show(TrayState state) {
        TrayIcon shown = requireNonNull(icon);
        if (state.mood() != drawn) {
            drawn = state.mood();
            shown.setImage(picture());
        }
        shown.setToolTip(state.summary());
        PopupMenu menu = shown.getPopupMenu();
        while (menu.getItemCount() > FIXED_ITEMS) {
            menu.remove(0);
        }
        List<String> lines = state.nodes();
        for (int index = 0; index < lines.size(); index++) {
            MenuItem line = new MenuItem(lines.get(index));
            line.setEnabled(false);
            menu.insert(line, index);
        }
    }

    @Override
    public void tell(Notice notice) {
        requireNonNull(icon)
                .displayMessage(
                        notice.title(),
                        notice.message(),
                        notice.failure() ? TrayIcon.MessageType.ERROR : TrayIcon.MessageType.INFO);
    }

    private BufferedImage picture() {
        // At twice the tray's size it stays sharp on dense screens.
        int density = System.getProperty("os.name").startsWith("Linux") ? 1 : 2;
        return TrayIconPainter.square(
                drawn, density * SystemTray.getSystemTray().getTrayIconSize().width);
    }

    private static PopupMenu menu(Actions actions) {
        PopupMenu menu = new PopupMenu();
        menu.addSeparator();
        menu.add(item("Open Catbell", actions.open()));
        menu.add(item("Active changes", actions.openChanges()));
        menu.add(item("Build", actions.openBuild()));
        menu.add(item("Build and restart", actions.buildAndRestart()));
        menu.addSeparator();
        menu.add(item("Quit", actions.quit()));
        return menu;
    }

    private static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.addActionListener(event -> action.run());
        return item;
    }
}
