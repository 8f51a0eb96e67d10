package dev.catbell.gui.app;

import dev.catbell.common.CatbellException;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.lang.ref.Reference;
import java.util.logging.Logger;
import javafx.application.Platform;

/** Starts JavaFX from the class path. */
public final class JavaFxLauncher {
    private JavaFxLauncher() {}

    /**
     * Starts JavaFX unless it runs, and has its thread do something.
     *
     * @throws CatbellException if there is no display
     */
    public static void run(Runnable first) {
        // JavaFX warns whenever it is not loaded as a module, which changes nothing for this app.
        Logger logger = Logger.getLogger("javafx");
        logger.setFilter(entry -> !String.valueOf(entry.getMessage()).startsWith("Unsupported JavaFX configuration"));
        try {
            connectAwtFirst();
            Platform.setImplicitExit(false);
            Platform.startup(first);
        } catch (IllegalStateException running) {
            Platform.runLater(first);
        } catch (RuntimeException e) {
            throw unavailable(e);
        } finally {
            Reference.reachabilityFence(logger);
        }
    }

    /** The tray needs AWT later. If that connected to X11 after GTK, it would take GTK's error handler, and GTK would complain. */
    private static void connectAwtFirst() {
        if (isLinux()) {
            try {
                GraphicsEnvironment.getLocalGraphicsEnvironment();
            } catch (AWTError | LinkageError noAwt) {
                // Then there is no tray. JavaFX tells if there is no display either.
            }
        }
    }

    static boolean isLinux() {
        return System.getProperty("os.name").equals("Linux");
    }

    static CatbellException unavailable(Throwable cause) {
        return new CatbellException(
                "The window cannot open: " + cause.getMessage()
                        + ". It needs JavaFX, a display and, on Linux, GTK 3. The commands work without; see 'catbell --help'.",
                cause);
    }
}
