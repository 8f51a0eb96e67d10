package dev.catbell.cli.shell;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.Passwords;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose nodes. */
public final class NodeOptions extends JsonOption {
    @Option(
            names = "--env",
            paramLabel = "NAME",
            description = "A saved environment. The default is local: the nodes on this machine.")
    String environment = "";

    @Option(
            names = "--node",
            paramLabel = "NAME|ADDRESS",
            description =
                    "Only this node, or the nodes at this address, such as HOST:PORT, a URL or k8s://NAMESPACE/KIND/NAME. Repeatable.")
    List<String> nodes = new ArrayList<>();

    @Option(names = "--group", paramLabel = "GROUP", split = ",", description = "Only nodes in any of these groups.")
    List<String> groups = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "How long the nodes may take in all, such as 5s.")
    @Nullable
    Duration timeout;

    @Mixin
    LoginOptions login = new LoginOptions();

    /** Opens the chosen nodes. */
    public SelectedNodes open(CommandContext context) {
        return open(context, Target.DEFAULT_TIMEOUT);
    }

    /** Opens the chosen nodes, with another default for {@code --timeout}. */
    public SelectedNodes open(CommandContext context, Duration defaultTimeout) {
        List<String> addresses = nodes.stream()
                .filter(NodeAddress::looksLikeOne)
                .map(address -> UsageException.checking(() -> NodeAddress.parse(address))
                        .toString())
                .sorted()
                .toList();
        List<String> names = words(nodes.stream().filter(node -> !NodeAddress.looksLikeOne(node)), "--node");
        Target target = new Target(words(groups.stream(), "--group"), names, timeoutOr(defaultTimeout));
        Environment base = base(context.catbell(), addresses);
        // Addresses get a name of their own, so that a kept change for them spreads to no other node.
        Environment chosen = addresses.isEmpty()
                ? login.over(base, base.name(), base.nodes(), base.access())
                : login.over(
                        base,
                        "nodes-"
                                + Integer.toHexString(addresses.stream()
                                        .map(NodeOptions::place)
                                        .toList()
                                        .hashCode()),
                        addresses,
                        base.access());
        String secret = chosen.needsSecret() ? secret(context, base) : "";
        Deadline deadline = new Deadline(target.timeout());
        Session session = context.catbell().open(chosen, secret);
        if (addresses.isEmpty() || names.isEmpty()) {
            return new SelectedNodes(context, base.name(), session, target, deadline, json());
        }
        // Names pick among the nodes at the addresses. If they are not all there, both are meant side by side.
        session.fleet().keepTo(deadline);
        List<String> there = session.fleet().read(target.everyNode(), Node::name).all().stream()
                .map(NodeResult::node)
                .toList();
        if (names.stream().allMatch(name -> there.stream().anyMatch(name::equalsIgnoreCase))) {
            return new SelectedNodes(context, base.name(), session, target, deadline, json());
        }
        session.close();
        Environment both = login.over(
                base,
                base.name(),
                Stream.concat(base.nodes().stream(), addresses.stream()).toList(),
                base.access());
        Target all = new Target(
                target.groups(), Stream.concat(names.stream(), there.stream()).toList(), target.timeout());
        return new SelectedNodes(context, base.name(), context.catbell().open(both, secret), all, deadline, json());
    }

    /** {@code --timeout}, or else the default. */
    public Duration timeoutOr(Duration byDefault) {
        return requireNonNullElse(timeout, byDefault);
    }

    /** Whether the user has chosen any nodes, rather than leaving it to the default. */
    public boolean given() {
        return !environment.isEmpty() || !nodes.isEmpty() || !groups.isEmpty();
    }

    /** Whether an address attaches makes no difference to the nodes that it means. */
    private static String place(String address) {
        return NodeAddress.parse(address) instanceof ExecAddress workload
                ? workload.attachingByItself(false).toString()
                : address;
    }

    /** An address that belongs to a saved environment keeps that one's login and protection. */
    private Environment base(Catbell catbell, List<String> addresses) {
        if (!environment.isEmpty()) {
            return catbell.environments().get(environment);
        }
        if (addresses.isEmpty()) {
            return Environment.LOCAL;
        }
        return catbell.environments()
                .guarding(addresses.stream().map(NodeAddress::parse).toList());
    }

    private static String secret(CommandContext context, Environment base) {
        Passwords passwords = context.catbell().passwords();
        if (context.terminal().console() == null) {
            return passwords
                    .findOrFail(base)
                    .orElseThrow(
                            () -> new CatbellException("These nodes need a password or token, and none is stored. Set "
                                    + (base.discovered() ? "" : Passwords.variableFor(base) + " or ")
                                    + Passwords.VARIABLE + "."));
        }
        return passwords
                .find(base)
                .orElseGet(() -> context.terminal()
                        .readSecret("Password or token" + (base.discovered() ? "" : " for '" + base.name() + "'")));
    }

    /** An empty variable in a script must not widen a write to every node. */
    private static List<String> words(Stream<String> given, String option) {
        List<String> words = given.map(String::strip).toList();
        if (words.contains("")) {
            throw new UsageException(
                    option + " has an empty name. Name one, or leave the option out to mean every node.");
        }
        return words;
    }
}
