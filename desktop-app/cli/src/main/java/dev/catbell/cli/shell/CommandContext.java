package dev.catbell.cli.shell;

import dev.catbell.client.Catbell;
import dev.catbell.client.launch.Window;
import dev.catbell.common.CatbellException;
import java.util.ServiceLoader;

/** What every command works with. */
public record CommandContext(Catbell catbell, Terminal terminal) {
    /** The desktop app. */
    public Window window() {
        return ServiceLoader.load(Window.class)
                .findFirst()
                .orElseThrow(() -> new CatbellException(
                        "This installation has no window. See 'catbell --help' for the commands."));
    }
}
