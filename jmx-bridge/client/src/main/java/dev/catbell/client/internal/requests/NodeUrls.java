package dev.catbell.client.internal.requests;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.Webapp;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.nodes.NodeView;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where a node's webapps are, seen from this machine. */
public final class NodeUrls {
    private static final Set<String> LOOPBACK =
            Set.of("localhost", "127.0.0.1", "[::1]", "[0:0:0:0:0:0:0:1]", "0.0.0.0");
    private static final Set<String> TOMCATS_OWN_WEBAPPS = Set.of("/docs", "/examples", "/manager", "/host-manager");

    private NodeUrls() {}

    /**
     * The scheme, host and port of the node's first connector. A node names them as it would reach them itself, so a
     * loopback host gives way to the one by which the node is reached. Empty if that is not known, as behind a relay or in a container.
     */
    public static Optional<URI> base(NodeView node) {
        NodeStatus status = node.status();
        Optional<URI> own = status == null
                ? Optional.empty()
                : status.urls().stream().flatMap(url -> origin(url).stream()).findFirst();
        if (!NodeAddress.looksLikeOne(node.address()) || node.address().startsWith("via ")) {
            return own.filter(url -> node.address().startsWith("process ") || !LOOPBACK.contains(url.getHost()));
        }
        NodeAddress address = NodeAddress.parse(node.address());
        if (address instanceof ExecAddress) {
            return own.filter(url -> !LOOPBACK.contains(url.getHost()));
        }
        if (address instanceof NodeAddress.Jmx jmx) {
            return own.flatMap(url -> LOOPBACK.contains(url.getHost())
                    ? origin(url.getScheme() + "://" + jmx.host() + (url.getPort() < 0 ? "" : ":" + url.getPort()))
                    : Optional.of(url));
        }
        return origin(node.address());
    }

    /** The webapp that a user most likely waited for: the running one that took longest to start. */
    public static Optional<URI> mainWebapp(NodeView node) {
        return slowestRunning(node, path -> !TOMCATS_OWN_WEBAPPS.contains(path));
    }

    /** The same among some webapps, whose context paths are separated by commas. */
    public static Optional<URI> mainWebappAmong(NodeView node, String paths) {
        return slowestRunning(node, List.of(paths.split(", *", -1))::contains);
    }

    private static Optional<URI> slowestRunning(NodeView node, Predicate<String> isCandidate) {
        return Stream.ofNullable(node.status())
                .flatMap(status -> status.webapps().stream())
                .filter(webapp -> webapp.state() == Webapp.State.RUNNING && isCandidate.test(webapp.path()))
                .max(Comparator.comparingLong(Webapp::startupMillis))
                .flatMap(webapp -> base(node).flatMap(base -> withPath(base, webapp.path())));
    }

    /** Only HTTP is taken, because the text comes from a node and goes to the desktop's opener. */
    private static Optional<URI> origin(String url) {
        try {
            URI uri = new URI(url);
            return uri.getHost() != null && ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
                    ? Optional.of(new URI(uri.getScheme(), null, uri.getHost(), uri.getPort(), null, null, null))
                    : Optional.empty();
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static Optional<URI> withPath(URI base, String contextPath) {
        // The part from "##" on is the version of a webapp that is deployed in parallel.
        String path = contextPath.replaceFirst("##.*", "").replaceFirst("/?$", "/");
        try {
            return Optional.of(new URI(base.getScheme(), null, base.getHost(), base.getPort(), path, null, null));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
