package dev.catbell.gui.app;

import com.sun.glass.ui.Application;

/**
 * macOS's request to quit: from the Dock, from the application's menu, or at logout. JavaFX has no API for it, and turns it
 * into a request to close each open window, which would only hide Catbell in the tray.
 */
final class SystemQuit extends Application.EventHandler {
    private final Application.EventHandler toolkits;
    private final Runnable quit;

    private SystemQuit(Application.EventHandler toolkits, Runnable quit) {
        this.toolkits = toolkits;
        this.quit = quit;
    }

    /** From now on the request runs this. Call it on JavaFX's thread; it gives what undoes it there. */
    static Runnable handleWith(Runnable quit) {
        Application glass = Application.GetApplication();
        Application.EventHandler toolkits = glass.getEventHandler();
        glass.setEventHandler(new SystemQuit(toolkits, quit));
        return () -> glass.setEventHandler(toolkits);
    }

    @Override
    public void handleQuitAction(Application glass, long time) {
        quit.run();
    }

    /** The one other event that the toolkit acts on. */
    @Override
    public boolean handleThemeChanged(String theme) {
        return toolkits.handleThemeChanged(theme);
    }
}
