package dev.catbell.gui.app;

import dev.catbell.common.notice.Notifiers;
import dev.catbell.gui.bus.SessionBus;
import dev.catbell.gui.files.FilePicker;
import dev.catbell.gui.files.SystemFilePicker;
import dev.catbell.gui.notices.Browser;
import dev.catbell.gui.notices.BusNotifier;
import dev.catbell.gui.notices.OfferingNotifier;
import dev.catbell.gui.tray.AwtTray;
import dev.catbell.gui.tray.FirstWorkingTray;
import dev.catbell.gui.tray.Tray;
import dev.catbell.gui.tray.statusnotifier.StatusNotifierTray;
import java.net.URI;
import java.util.Map;
import javafx.stage.Stage;

/** The parts of the desktop that the app uses beside its window. They are asked for only after the first frame. */
interface DesktopServices {
    /** A desktop that has both kinds of tray shows a StatusNotifierItem better. */
    default Tray tray(SessionBus bus) {
        return new FirstWorkingTray(new StatusNotifierTray(bus), new AwtTray());
    }

    default FilePicker picker(Stage owner) {
        return new SystemFilePicker(owner);
    }

    /** What is tried before the tray's balloon. Windows has none of it, and there the balloon is the native notice. */
    default OfferingNotifier notifier(Map<String, String> variables, SessionBus bus) {
        Notifiers notifiers = new Notifiers(variables);
        return OfferingNotifier.plain(notifiers.growl())
                .or(new BusNotifier(bus))
                .or(OfferingNotifier.plain(notifiers.system()));
    }

    /** Shows a page in the browser. It can block. */
    default void browse(URI page) {
        Browser.open(page);
    }
}
