package dev.catbell.client.errors;

import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.client.config.Config;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.common.errors.ErrorRuleKey;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The error rules of one node, from its config alone.
 *
 * @param properties those that begin with {@link ErrorRuleKey#PREFIX}
 * @param extensions the extension names of its resolvers; empty if none was found
 */
public record NodeErrorRules(Map<String, String> properties, List<String> extensions) {
    /** Asks a node; for {@link Fleet#read}. */
    public static NodeErrorRules fetch(Node node) {
        Map<String, String> properties = new TreeMap<>(Config.asMap(Config.fetch(node)));
        properties.keySet().removeIf(key -> !key.startsWith(ErrorRuleKey.PREFIX));
        return new NodeErrorRules(properties, node.bean(EndpointsMXBean.class).getErrorExtensions());
    }

    /** The same, with a warning if nothing on the node reads these rules. */
    public static Observed<NodeErrorRules> observe(Node node) {
        NodeErrorRules rules = fetch(node);
        EndpointsMXBean endpoints = node.bean(EndpointsMXBean.class);
        if (!rules.extensions().isEmpty()
                || !Node.ifSupported(endpoints::getErrorRuleReaders)
                        .orElse(List.of())
                        .isEmpty()) {
            return new Observed<>(rules, List.of());
        }
        boolean seesAll = Observed.of(rules, endpoints::getBlindSpots).caveats().isEmpty()
                && node.status().state() != NodeState.STARTING;
        String verdict = seesAll
                ? "Nothing on this node reads these rules, so its webapps answer errors in their own way."
                : "Nothing was found on this node that reads these rules, though not every webapp could be searched.";
        return new Observed<>(
                rules, List.of(verdict + " They need the RestExceptionResolver of SAP Commerce or of catbell-occ."));
    }

    Stream<ErrorRuleKey> keys() {
        return properties.keySet().stream().flatMap(key -> ErrorRuleKey.parse(key).stream());
    }
}
