package dev.catbell.client.logging;

import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import java.util.Map;
import java.util.stream.Collectors;

/** Thread dumps of several nodes. */
public final class ThreadDumps {
    private ThreadDumps() {}

    /** One node's dump; for {@link Fleet#read}. */
    public static String fetch(Node node) {
        return node.bean(ThreadsMXBean.class).getDump();
    }

    /** The dumps as one text, each under its node's name. */
    public static String text(Map<String, String> byNode) {
        return byNode.entrySet().stream()
                .map(dump ->
                        "==== " + dump.getKey() + " ====\n" + dump.getValue().stripTrailing() + "\n")
                .collect(Collectors.joining("\n"));
    }
}
