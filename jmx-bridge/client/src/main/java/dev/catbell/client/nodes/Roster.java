package dev.catbell.client.nodes;

import dev.catbell.api.relay.RelayMember;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.Dialer;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.internal.exec.Membership;
import dev.catbell.client.internal.exec.Workloads;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Keeps one {@link Node} for each address of an environment, each member of its workloads, and each relay member behind them. */
final class Roster {
    /** The caller's own deadline ends a call sooner. */
    private static final Duration RELAY_PATIENCE = Duration.ofMinutes(5);

    private final Supplier<List<NodeAddress>> addresses;
    private final Dialer dialer;
    private final Function<ExecAddress, Membership> follow;
    private final Map<ExecAddress, Membership> workloads = new ConcurrentHashMap<>();
    private volatile Map<String, Node> known = Map.of();

    /** {@code mayAttach} is false where not even an address that asks for it attaches. */
    Roster(Supplier<List<NodeAddress>> addresses, Dialer dialer, Workloads tools, boolean mayAttach) {
        this.addresses = addresses;
        this.dialer = dialer;
        follow = address -> tools.follow(address, mayAttach, this::discover);
    }

    /** Looks again, without calling any node, and without waiting for a workload's listing. */
    synchronized List<Node> discover() {
        Map<String, Node> now = new LinkedHashMap<>();
        for (NodeAddress address : addresses.get()) {
            if (address instanceof ExecAddress workload) {
                workloads
                        .computeIfAbsent(workload, follow)
                        .ways()
                        .forEach(way -> add(now, way.key(), way.address(), way.dial()));
            } else {
                add(now, key(address), address, () -> dialer.open(address));
            }
        }
        // Gateways that answer come first, so that a member is reached through one of them.
        List<Node> direct = now.values().stream()
                .sorted(Comparator.comparing(node -> !node.problem().isEmpty()))
                .toList();
        Set<String> covered = new HashSet<>();
        for (Node node : direct) {
            node.members().stream().filter(RelayMember::self).forEach(self -> covered.add(self.id()));
        }
        for (Node gateway : direct) {
            for (RelayMember member : gateway.members()) {
                if (covered.add(member.id())) {
                    NodeAddress address = new NodeAddress.Relayed(member, gateway.name());
                    add(now, key(address), address, () -> Dialer.through(gateway.connection(), member, RELAY_PATIENCE));
                }
            }
        }
        known.forEach((key, node) -> {
            if (!now.containsKey(key)) {
                node.close();
            }
        });
        known = now;
        return known();
    }

    List<Node> known() {
        return List.copyOf(known.values());
    }

    /** Whether calling its nodes can bring more to light. */
    boolean mayGrow() {
        return !workloads.isEmpty()
                || known.values().stream().anyMatch(node -> !node.members().isEmpty());
    }

    void retryMembers() {
        workloads.values().forEach(Membership::retry);
    }

    /** Ends the child processes. */
    synchronized void close() {
        workloads.values().forEach(Membership::close);
        known.values().forEach(Node::close);
    }

    /** A local node or a relay member that has restarted is a new node. */
    private static String key(NodeAddress address) {
        if (address instanceof NodeAddress.Local local) {
            return local.announcement().url();
        }
        return address instanceof NodeAddress.Relayed relayed
                ? relayed.member().id() + " " + relayed
                : address.toString();
    }

    private void add(Map<String, Node> nodes, String key, NodeAddress address, Supplier<Connection> dial) {
        Node kept = known.get(key);
        nodes.putIfAbsent(key, kept != null ? kept : new Node(address, dial, this::known));
    }
}
