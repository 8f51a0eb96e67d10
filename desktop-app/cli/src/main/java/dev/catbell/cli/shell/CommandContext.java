package dev.catbell.cli.shell;

import dev.catbell.client.Catbell;
import dev.catbell.client.launch.Window;
import dev.catbell.common.CatbellException;
import java.time.Instant;
import java.util.ServiceLoader;

/**
 * What every command works with.
 *
 * @param begun when the command was given
 */
public record CommandContext(Catbell catbell, Terminal terminal, Instant begun) {
    /** For a command that is given now. */
    public CommandContext(Catbell catbell, Terminal terminal) {
        this(catbell, terminal, Instant.now());
    }

    /** The desktop app. */
    public Window window() {
        return ServiceLoader.load(Window.class)
                .findFirst()
                .orElseThrow(() -> new CatbellException(
                        "This installation has no window. See 'catbell --help' for the commands."));
    }
}
