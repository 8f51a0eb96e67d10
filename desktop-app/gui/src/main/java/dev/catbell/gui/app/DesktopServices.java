package dev.catbell.gui.app;

import dev.catbell.common.notice.Notifier;
import dev.catbell.common.notice.Notifiers;
import dev.catbell.gui.files.FilePicker;
import dev.catbell.gui.files.SystemFilePicker;
import dev.catbell.gui.tray.AwtTray;
import dev.catbell.gui.tray.Tray;
import java.util.Map;
import javafx.stage.Stage;

/** The parts of the desktop that the app uses beside its window. They are asked for only after the first frame. */
interface DesktopServices {
    default Tray tray() {
        return new AwtTray();
    }

    default FilePicker picker(Stage owner) {
        return new SystemFilePicker(owner);
    }

    /** What is tried before the tray's balloon. Windows has neither, and there the balloon is the native notice. */
    default Notifier notifier(Map<String, String> variables) {
        Notifiers notifiers = new Notifiers(variables);
        return notifiers.growl().or(notifiers.system());
    }
}
