package dev.catbell.api.node;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.Description;
import dev.catbell.api.threads.ThreadSummary;
import java.util.List;

/** {@code catbell:type=Threads}. */
@Description("The server's threads")
public interface ThreadsMXBean {
    @Description("Every thread with its whole stack and its locks; deadlocks come first")
    String getDump();

    /** The threads' processor time is that of the last few seconds, and of at least a tenth of one. */
    @Description("Deadlocks, who blocks whom, the busiest threads and equal stacks; it changes nothing")
    default ThreadSummary summarize() {
        throw new IllegalStateException("This node makes no summary of its threads.");
    }

    /** For a login that may call no operation. It is made anew at most every few seconds, and tells when it was. */
    @Description("A recent summary of the threads")
    default ThreadSummary getRecentSummary() {
        return summarize();
    }

    @Description("The threads that dumps, summaries and profiles lack")
    default List<BlindSpot> getBlindSpots() {
        return List.of();
    }
}
