package dev.catbell.client.threads;

import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;

/** Asks nodes what their threads are doing. */
public final class ThreadSummaries {

    private ThreadSummaries() {}

    /** Asks a node; for {@link Fleet#read}. A login that may call no operation gets the node's most recent summary. */
    public static Observed<ThreadSummary> observe(Node node) {
        ThreadsMXBean threads = node.bean(ThreadsMXBean.class);
        ThreadSummary summary = NewerFeatures.require(
                "Thread summaries", () -> Node.operationOrAttribute(threads::summarize, threads::getRecentSummary));
        return Observed.of(summary, summary::blindSpots);
    }
}
