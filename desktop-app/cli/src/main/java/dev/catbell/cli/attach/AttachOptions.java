package dev.catbell.cli.attach;

import dev.catbell.cli.shell.JsonOption;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.attach.Attacher;
import dev.catbell.client.attach.LocalServer;
import dev.catbell.client.internal.output.JsonObject;
import java.time.Duration;
import picocli.CommandLine.Option;

/** What {@code attach} and {@code detach} share. */
final class AttachOptions extends JsonOption {
    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "How long the server may take. The default is 20s.")
    Duration timeout = Attacher.DEFAULT_TIMEOUT;

    void print(Terminal terminal, Attacher.Result result) {
        if (json()) {
            terminal.out().println(asJson(result.server()).and("changed", result.changed()));
        } else {
            terminal.say(result.message());
        }
    }

    static JsonObject asJson(LocalServer server) {
        return JsonObject.of("pid", server.pid())
                .and("name", server.name())
                .and("user", server.user())
                .and("state", server.state())
                .and("reason", server.reason().isEmpty() ? null : server.reason())
                .and("installFolder", server.installFolder());
    }
}
