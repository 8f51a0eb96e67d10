package dev.catbell.api.logging;

import dev.catbell.api.Description;

/**
 * {@code catbell:type=Tail}. The node collects lines only while somebody reads them: each read, also on a read-only
 * node, keeps it collecting for {@value #LEASE_SECONDS} seconds.
 */
@Description("The lines being logged, while somebody reads them")
public interface TailMXBean {
    /** How long after the last read the node stops collecting. */
    int LEASE_SECONDS = 15;

    /** For callers that may not call operations. */
    @Description("The newest 500 lines")
    TailBatch getRecent();

    @Description("The lines that followed a given one")
    TailBatch read(@Description("The 'last' of the previous batch, or -1 to start from now") long after);

    /**
     * A client that reads this together with {@code Recent} is taken for a monitoring agent that reads every
     * attribute, and its read of {@code Recent} does not keep the node collecting.
     */
    @Description("Whether lines are being collected at present")
    default boolean getCollecting() {
        return false;
    }
}
