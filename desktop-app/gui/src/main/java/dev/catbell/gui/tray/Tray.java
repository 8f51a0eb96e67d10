package dev.catbell.gui.tray;

import dev.catbell.common.notice.Notice;

/** A desktop's tray. Any method may block for ever, so only {@link TrayUpdater}'s thread calls them. */
public interface Tray {
    /** What the tray's menu does, and what happens when the tray goes away. They are called on any thread. */
    record Actions(Runnable open, Runnable openChanges, Runnable openBuild, Runnable quit, Runnable lost) {}

    /** Puts the icon in; false if there is no tray. */
    boolean install(Actions actions);

    /** Changes icon, tooltip and menu. */
    void show(TrayState state);

    /** Shows a balloon. */
    void tell(Notice notice);
}
