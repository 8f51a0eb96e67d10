package dev.catbell.gui.tray;

import dev.catbell.common.notice.Notice;

/** A desktop's tray. Any method may block for ever, so only {@link TrayUpdater}'s thread calls them. */
public interface Tray {
    /** What the tray's menu does, and what happens when the tray goes away or comes back. They are called on any thread. */
    record Actions(
            Runnable open,
            Runnable openChanges,
            Runnable openBuild,
            Runnable buildAndRestart,
            Runnable quit,
            Runnable lost,
            Runnable regained) {}

    /** Puts the icon in; false if there is no tray, in which case it may be called again later. */
    boolean install(Actions actions);

    /** Changes icon, tooltip and menu. */
    void show(TrayState state);

    /** Whether {@link #tell} works. Unlike the other methods, this never blocks. */
    default boolean hasBalloons() {
        return true;
    }

    /** Shows a balloon. */
    void tell(Notice notice);
}
