package dev.catbell.client.startup;

import dev.catbell.api.node.NodeState;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartActivity;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.StartupMXBean;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One node's start-up profiles.
 *
 * @param profiles newest first
 * @param activities what its starting threads are doing now
 */
public record StartupReport(List<StartProfile> profiles, List<StartActivity> activities, boolean profiling) {
    /** A thread that has been in one place for a shorter time is not worth a line. */
    private static final long NOTABLE_MILLIS = 1000;

    /** Asks a node; for {@link Fleet#read}. */
    public static StartupReport fetch(Node node) {
        return fetchIfSupported(node)
                .orElseThrow(() -> new CatbellException(NewerFeatures.needed("Start-up profiles")));
    }

    /** The same, or nothing if the node's listener is too old. */
    public static Optional<StartupReport> fetchIfSupported(Node node) {
        StartupMXBean startup = node.bean(StartupMXBean.class);
        return Node.ifSupported(
                () -> new StartupReport(startup.getProfiles(), startup.getActivities(), startup.getProfiling()));
    }

    /** The flame graph of one of a node's profiles. */
    public static List<FlameFrame> flameGraph(Node node, long profileId) {
        return node.bean(StartupMXBean.class).flameGraph(profileId);
    }

    /** What a starting node is doing now, one line for each thread; none for any other node or an older listener. */
    public static List<String> currentActivities(Node node) {
        return node.status().state() != NodeState.STARTING
                ? List.of()
                : Node.ifSupported(node.bean(StartupMXBean.class)::getActivities).orElse(List.of()).stream()
                        .map(StartupReport::describe)
                        .toList();
    }

    /** Such as "/shop: SolrWarmup.run, waiting on a socket for 45 s". */
    public static String describe(StartActivity activity) {
        return activity.place()
                + (activity.millis() < NOTABLE_MILLIS ? "" : " for " + Durations.formatMillis(activity.millis()));
    }

    /** Why there is no profile to show. */
    public String whyEmpty() {
        if (!profiling) {
            return "Profiling is off on this node. Remove profiling=\"false\" from its listener, and restart it.";
        }
        return activities.isEmpty()
                ? "The listener has not seen this node start. Its next start or redeploy will be profiled."
                : "The node is still starting: "
                        + activities.stream().map(StartupReport::describe).collect(Collectors.joining("; ")) + ".";
    }
}
