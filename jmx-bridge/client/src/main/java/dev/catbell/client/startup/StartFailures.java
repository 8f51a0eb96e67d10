package dev.catbell.client.startup;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The exceptions with which webapps failed to start. */
public final class StartFailures {
    private StartFailures() {}

    /** One node's failures; for {@link Fleet#read}. A listener of the first release keeps none. */
    public static List<WebappFailure> fetch(Node node) {
        return node.status().problems().isEmpty()
                ? List.of()
                : Node.ifSupported(node.bean(NodeMXBean.class)::getFailures).orElse(List.of());
    }

    /** The traces as one text, each under its node and webapp. */
    public static String text(Map<String, List<WebappFailure>> byNode) {
        return byNode.entrySet().stream()
                .flatMap(node -> node.getValue().stream()
                        .map(failure -> "==== " + failure.webapp() + " on " + node.getKey() + " ====\n"
                                + failure.trace().stripTrailing() + "\n"))
                .collect(Collectors.joining("\n"));
    }
}
