package dev.catbell.client.doctor;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.attach.internal.UnreachableServers;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.process.SystemFamily;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells why a node is not found or not reachable, and what each reachable one has found on its server. */
public final class Doctor {
    private final CatbellHome home;
    private final Fleet fleet;

    private record Examined(
            NodeStatus status, NodeInfo info, List<Hook> hooks, Map<String, List<BlindSpot>> blindSpots) {}

    public Doctor(CatbellHome home, Fleet fleet) {
        this.home = home;
        this.fleet = fleet;
    }

    /** Runs every check. It changes nothing. */
    public List<Check> examine(Target target) {
        List<Check> checks = new ArrayList<>();
        if (fleet.environment().discovered()) {
            checks.addAll(thisMachine());
        }
        Results<Examined> results = fleet.read(
                target,
                node -> new Examined(
                        node.status(), node.info(), node.bean(NodeMXBean.class).getHooks(), blindSpotsOf(node)));
        results.troubles()
                .forEach(result -> checks.add(new Check(result.node(), Check.Verdict.PROBLEM, result.problem())));
        results.values().forEach((node, examined) -> checks.addAll(checksOf(node, examined)));
        if (!results.matched()) {
            checks.add(new Check(
                    "Nodes",
                    Check.Verdict.PROBLEM,
                    fleet.lastSeen().isEmpty()
                            ? "None has announced itself. Run 'catbell attach' to list the running servers, or 'catbell install DIR' and restart one."
                            : fleet.explainNoMatch(target)));
        }
        return checks;
    }

    /** By feature. Empty for a listener that is too old to report them. */
    private static Map<String, List<BlindSpot>> blindSpotsOf(Node node) {
        Map<String, List<BlindSpot>> byFeature = new LinkedHashMap<>();
        Node.ifSupported(node.bean(LoggingMXBean.class)::getBlindSpots)
                .ifPresent(spots -> byFeature.put("Logging", spots));
        Node.ifSupported(node.bean(ConfigMXBean.class)::getBlindSpots)
                .ifPresent(spots -> byFeature.put("Config", spots));
        Node.ifSupported(node.bean(EndpointsMXBean.class)::getBlindSpots)
                .ifPresent(spots -> byFeature.put("Endpoints", spots));
        Node.ifSupported(node.bean(CachesMXBean.class)::getBlindSpots)
                .ifPresent(spots -> byFeature.put("Caches", spots));
        return byFeature;
    }

    private List<Check> thisMachine() {
        List<Check> checks = new ArrayList<>();
        checks.add(new Check(
                "Home", Check.Verdict.OK, "Local nodes announce themselves in " + home.announcements() + "."));

        if (SystemFamily.MAC.isCurrent()) {
            checks.add(
                    new Check(
                            "Notices",
                            Check.Verdict.NOTE,
                            "macOS does not tell whether it shows them. If you only hear a beep, allow Script Editor under System Settings, Notifications."));
        }
        for (LocalNodes.Found found : new LocalNodes(home).scan()) {
            Announcement node = found.announcement();
            if (node == null) {
                checks.add(new Check("Announcement", Check.Verdict.PROBLEM, found.problem()));
            } else if (!found.running()) {
                checks.add(
                        new Check(
                                node.name(),
                                Check.Verdict.NOTE,
                                node.failure() != null
                                        ? "Its last start failed. " + node.failure()
                                        : "Process " + node.pid()
                                                + " has ended without stopping cleanly. Start it again, or run 'catbell dismiss'."));
            }
        }
        for (UnreachableServers.Unreachable server : UnreachableServers.find(new LocalNodes(home))) {
            checks.add(new Check(
                    "Process " + server.process().pid(),
                    server.expected() ? Check.Verdict.PROBLEM : Check.Verdict.NOTE,
                    server.describe()));
        }
        return checks;
    }

    private static List<Check> checksOf(String node, Examined examined) {
        NodeInfo info = examined.info();
        List<Check> checks = new ArrayList<>();
        checks.add(new Check(
                node,
                Check.Verdict.OK,
                info.server() + ", Java " + info.javaVersion() + ", listener " + info.listenerVersion()
                        + (examined.status().readOnly() ? ", read-only." : ".")));
        examined.status().problems().forEach(problem -> checks.add(new Check(node, Check.Verdict.PROBLEM, problem)));
        // While a server starts, much is still to come.
        Check.Verdict missing =
                examined.status().state() == NodeState.STARTING ? Check.Verdict.NOTE : Check.Verdict.PROBLEM;
        examined.hooks()
                .forEach(hook -> checks.add(new Check(
                        node + ": " + hook.name(),
                        hook.found() ? Check.Verdict.OK : missing,
                        (hook.found() ? "found: " : "missing: ") + hook.detail())));
        examined.blindSpots()
                .forEach((feature, spots) -> spots.forEach(
                        spot -> checks.add(new Check(node + ": " + feature, Check.Verdict.NOTE, spot.describe()))));
        if (examined.blindSpots().isEmpty()) {
            checks.add(new Check(node, Check.Verdict.NOTE, Observed.OLD_LISTENER));
        }
        return checks;
    }
}
