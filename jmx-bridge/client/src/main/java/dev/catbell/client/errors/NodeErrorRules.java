package dev.catbell.client.errors;

import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.client.config.Config;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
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

    Stream<ErrorRuleKey> keys() {
        return properties.keySet().stream().flatMap(key -> ErrorRuleKey.parse(key).stream());
    }
}
