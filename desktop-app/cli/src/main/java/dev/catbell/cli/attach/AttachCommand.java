package dev.catbell.cli.attach;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.client.attach.Attacher;
import dev.catbell.client.attach.LocalServer;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.internal.exec.KnownPlaces;
import dev.catbell.client.internal.exec.WorkloadAttacher;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.common.process.ShellText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell attach}. */
@Command(
        description = {
            "Load the listener into a running Tomcat, without a restart.",
            "An address is docker://CONTAINER, podman://CONTAINER, compose://PROJECT[/SERVICE], k8s://NAMESPACE/KIND/NAME,"
                    + " ssh://[USER@]HOST[:PORT][/PID] or wsl://DISTRIBUTION[/PID].",
            "Without one, list this machine's Tomcats, and its containers that run Java."
        })
public final class AttachCommand implements Callable<Integer> {
    private final CommandContext context;

    @Parameters(paramLabel = "PID|ADDRESS", arity = "0..1", description = "The server's process id, or where it runs.")
    @Nullable
    String server;

    @Option(names = "--containers", description = "List only the containers.")
    boolean containersOnly;

    @Option(names = "--name", paramLabel = "NAME", description = "The node's name.")
    String name = "";

    @Option(names = "--groups", paramLabel = "GROUP", split = ",", description = "The groups that the node is in.")
    List<String> groups = new ArrayList<>();

    @Mixin
    AttachOptions options = new AttachOptions();

    public AttachCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() {
        Attacher attacher = context.catbell().attacher();
        if (server == null) {
            if (!name.isEmpty() || !groups.isEmpty()) {
                throw new UsageException(
                        "--name and --groups need a PID or an address. 'catbell attach' alone lists the servers.");
            }
            list(attacher);
            return ExitStatus.DONE;
        }
        Optional<ExecAddress> address = AttachOptions.addressIn(server);
        if (address.isPresent()) {
            return attach(address.get());
        }
        attach(attacher, Long.parseLong(server.strip()));
        return ExitStatus.DONE;
    }

    private int attach(ExecAddress address) {
        options.confirm(context, address, "Attach to");
        List<WorkloadAttacher.Outcome> outcomes =
                new WorkloadAttacher(context.catbell().workloads()).attach(address, name, groups, options.timeout);
        int status = options.print(context.terminal(), outcomes);
        if (!options.json() && outcomes.stream().anyMatch(WorkloadAttacher.Outcome::changed)) {
            context.terminal().say("\nTry: catbell health --node " + ShellText.forPasting(address));
            context.terminal().say("To take it out: catbell detach " + ShellText.forPasting(address));
        }
        return status;
    }

    private void attach(Attacher attacher, long process) {
        Attacher.Result result = attacher.attach(process, name, groups, options.timeout);
        options.print(context.terminal(), result);
        if (result.changed() && !options.json()) {
            Path folder = result.server().installFolder();
            context.terminal().say("To take it out: catbell detach " + process);
            context.terminal()
                    .say("To have it at every start: "
                            + (folder != null
                                    ? "catbell install " + ShellText.forPasting(folder)
                                    : "add the JVM option " + ShellText.forPasting(attacher.agentOption())));
        }
    }

    private void list(Attacher attacher) {
        attacher.refreshAgent();
        if (options.json()) {
            JsonObject.print(
                    context.terminal(),
                    containersOnly
                            ? containers(context.terminal()::warn).stream().map(AttachCommand::asJson)
                            : attacher.list().stream().map(AttachOptions::asJson));
            return;
        }
        // Many machines have a docker whose engine is off, which is news only to someone who looks for a container.
        List<KnownPlaces.JavaContainer> containers =
                containers(containersOnly ? context.terminal()::warn : context.terminal()::hint);
        List<LocalServer> servers = containersOnly
                ? List.of()
                : attacher.list().stream()
                        .filter(one -> containers.isEmpty() || !one.reason().equals(AttachRefusals.IN_CONTAINER))
                        .toList();
        if (!containersOnly && (containers.isEmpty() || !servers.isEmpty())) {
            print(servers);
        }
        if (containersOnly || !containers.isEmpty()) {
            TextTable table = new TextTable("CONTAINER", "IMAGE", "TO ATTACH");
            containers.forEach(one -> table.add(
                    one.address().name(),
                    one.image(),
                    "catbell attach " + one.service().orElse(one.address())));
            context.terminal().print(servers.isEmpty() ? "" : "\n");
            table.print(context.terminal(), "No container that runs Java was found.");
        }
    }

    private List<KnownPlaces.JavaContainer> containers(Consumer<String> problems) {
        return new KnownPlaces(context.catbell().workloads()).containers(problems);
    }

    private static JsonObject asJson(KnownPlaces.JavaContainer container) {
        return JsonObject.of("name", container.address().name())
                .and("address", container.address().toString())
                .and("image", container.image())
                .and("service", container.service().map(ExecAddress::toString).orElse(null));
    }

    private void print(List<LocalServer> servers) {
        TextTable table = new TextTable("PID", "USER", "SERVER", "STATE", "DETAIL");
        for (LocalServer local : servers) {
            table.add(
                    Long.toString(local.pid()),
                    local.user(),
                    local.name(),
                    local.state().name().toLowerCase(Locale.ROOT),
                    switch (local.state()) {
                        case ATTACHABLE -> "catbell attach " + local.pid();
                        case ATTACHED -> "catbell detach " + local.pid();
                        case INSTALLED -> "It has a listener of its own.";
                        case UNAVAILABLE -> local.reason();
                    });
        }
        table.print(context.terminal(), "No Tomcat is running on this machine. 'catbell demo' starts some to try.");
    }
}
