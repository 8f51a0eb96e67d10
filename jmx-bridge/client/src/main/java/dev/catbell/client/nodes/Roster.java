package dev.catbell.client.nodes;

import dev.catbell.api.relay.RelayMember;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.Dialer;
import dev.catbell.client.connect.NodeAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Keeps one {@link Node} for each address of an environment, and for each relay member behind them. */
final class Roster {
    /** The caller's own deadline ends a call sooner. */
    private static final Duration RELAY_PATIENCE = Duration.ofMinutes(5);

    private final Supplier<List<NodeAddress>> addresses;
    private final Dialer dialer;
    private volatile Map<String, Node> known = Map.of();

    Roster(Supplier<List<NodeAddress>> addresses, Dialer dialer) {
        this.addresses = addresses;
        this.dialer = dialer;
    }

    /** Looks again, without calling any node. */
    synchronized List<Node> discover() {
        Map<String, Node> now = new LinkedHashMap<>();
        for (NodeAddress address : addresses.get()) {
            now.put(key(address), keepOrMake(address, () -> dialer.open(address)));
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
                    now.put(
                            key(address),
                            keepOrMake(address, () -> Dialer.through(gateway.connection(), member, RELAY_PATIENCE)));
                }
            }
        }
        known = now;
        return known();
    }

    List<Node> known() {
        return List.copyOf(known.values());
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

    private Node keepOrMake(NodeAddress address, Supplier<Connection> dial) {
        Node kept = known.get(key(address));
        return kept != null ? kept : new Node(address, dial, this::known);
    }
}
