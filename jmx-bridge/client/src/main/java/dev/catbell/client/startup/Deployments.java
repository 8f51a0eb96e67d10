package dev.catbell.client.startup;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Keeps a wait from taking a node's state for the verdict on a WAR that Tomcat has not deployed yet. */
final class Deployments {
    private final Map<String, String> pendingById = new ConcurrentHashMap<>();
    private final Set<String> tooOld = ConcurrentHashMap.newKeySet();

    /** A node's view, for {@link Fleet#read}. */
    NodeView look(Node node) {
        NodeView view = node.view();
        if (view.health() != NodeView.Health.READY && view.health() != NodeView.Health.FAILED) {
            pendingById.remove(view.id());
            return view;
        }
        NodeMXBean bean = node.bean(NodeMXBean.class);
        Optional<List<String>> pending = Node.ifSupported(bean::getPendingDeployments);
        if (pending.isEmpty()) {
            tooOld.add(view.name());
        } else if (!pending.get().isEmpty()) {
            pendingById.put(view.id(), String.join(" ", pending.get()));
            return view;
        }
        // A deployment may have ended since the state was read.
        NodeView settled = new NodeView(view.id(), view.name(), view.address(), view.groups(), bean.getStatus(), "");
        pendingById.remove(view.id());
        return settled;
    }

    /** What a node had yet to deploy at the last look. */
    Optional<String> pendingOn(NodeView node) {
        return Optional.ofNullable(pendingById.get(node.id()));
    }

    /** Sentences about what is awaited on these nodes, and about those that cannot tell. */
    Stream<String> notes(List<NodeView> nodes) {
        return Stream.concat(
                nodes.stream().flatMap(node -> pendingOn(node).map(pending -> node.name() + ": " + pending).stream()),
                tooOld.stream()
                        .map(name -> name + ": " + NewerFeatures.needed("Checks for a WAR that is not deployed yet")));
    }
}
