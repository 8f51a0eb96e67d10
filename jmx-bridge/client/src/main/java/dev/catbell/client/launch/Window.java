package dev.catbell.client.launch;

import dev.catbell.client.Catbell;
import dev.catbell.common.CatbellException;
import org.jspecify.annotations.Nullable;

/** The desktop app. The command line finds it with {@link java.util.ServiceLoader}, and so needs no JavaFX itself. */
public interface Window {
    /**
     * Opens the window, and returns when the user quits. If another instance runs, that one is shown instead.
     *
     * @param demo a running demo to show, which the caller closes afterwards; or null
     * @return false if another instance was shown
     * @throws CatbellException if there is no display
     */
    boolean open(Catbell catbell, Demo.@Nullable Running demo);
}
