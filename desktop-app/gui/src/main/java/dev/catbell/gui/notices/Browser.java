package dev.catbell.gui.notices;

import dev.catbell.common.CatbellException;
import dev.catbell.common.process.ProcessLauncher;
import java.awt.Desktop;
import java.io.IOException;
import java.net.URI;
import java.util.List;

/** The user's web browser. */
public final class Browser {
    private Browser() {}

    /**
     * Opens a page. It can block.
     *
     * @throws CatbellException if the desktop has no way to
     */
    public static void open(URI page) {
        try {
            if (System.getProperty("os.name").equals("Linux")) {
                // AWT would load GTK a second time, beside JavaFX's.
                ProcessLauncher.ofThisProcess()
                        .prepare(List.of("xdg-open", page.toASCIIString()))
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
            } else {
                Desktop.getDesktop().browse(page);
            }
        } catch (IOException | UnsupportedOperationException e) {
            throw new CatbellException("No browser could be started. Open " + page + " yourself.", e);
        }
    }
}
