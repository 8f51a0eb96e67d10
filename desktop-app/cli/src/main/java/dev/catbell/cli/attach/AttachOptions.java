package dev.catbell.cli.attach;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.JsonOption;
import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.attach.Attacher;
import dev.catbell.client.attach.LocalServer;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.exec.WorkloadAttacher;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.common.secrets.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** What {@code attach} and {@code detach} share. */
final class AttachOptions extends JsonOption {
    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "How long each server may take. The default is 20s.")
    Duration timeout = Attacher.DEFAULT_TIMEOUT;

    @Option(
            names = {"-y", "--yes"},
            description = "Confirm it for an address that belongs to a protected environment.")
    boolean yes;

    /** The address that a word is; nothing for a process id. */
    static Optional<ExecAddress> addressIn(String word) {
        if (word.strip().matches("[+-]?\\d{1,18}")) {
            return Optional.empty();
        }
        if (NodeAddress.looksLikeOne(word)
                && UsageException.checking(() -> NodeAddress.parse(word)) instanceof ExecAddress address) {
            return Optional.of(address);
        }
        throw new UsageException("'" + Secrets.maskInside(word)
                + "' is neither a process id nor an address such as docker://NAME. 'catbell attach' lists both.");
    }

    /** Returns only if the saved environment that the address belongs to lets this go ahead, and gives that. */
    Environment confirm(CommandContext context, ExecAddress address, String verb) {
        Environment guard = context.catbell().environments().guarding(List.of(address));
        guard.requireWritable();
        if (guard.access() == Environment.Access.PROTECTED && !yes) {
            context.terminal().confirmProtected(guard.name(), verb + " " + address);
        }
        return guard;
    }

    /** Prints a line for each member, and gives the exit status. */
    int print(Terminal terminal, List<WorkloadAttacher.Outcome> outcomes) {
        if (json()) {
            JsonObject.print(
                    terminal,
                    outcomes.stream()
                            .map(outcome -> JsonObject.of("name", outcome.name())
                                    .and("address", outcome.address().toString())
                                    .and("state", outcome.state())
                                    .and("changed", outcome.changed())
                                    .and("reason", outcome.reason().isEmpty() ? null : outcome.reason())));
        } else {
            TextTable table = new TextTable("NODE", "RESULT");
            outcomes.forEach(outcome ->
                    table.add(outcome.name(), (outcome.reason().isEmpty() ? "" : "Failed. ") + outcome.describe()));
            table.print(terminal, "");
        }
        return ExitStatus.of(outcomes.stream().noneMatch(outcome -> outcome.state() == WorkloadAttacher.State.FAILED));
    }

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
