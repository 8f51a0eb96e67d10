package dev.catbell.api.record;

import org.jspecify.annotations.Nullable;

/**
 * How a node's record stands.
 *
 * @param now by the node's clock
 * @param begins the time of its oldest start or figures; 0 if there are none
 * @param logFile the server's log; empty if it is not known
 * @param problem why it is not being written; empty while it is
 * @param fleeting why its folder will not last; empty if nothing says so
 * @param lastTrouble the end of the latest alarm since the node's start, or else a sudden end just before that start
 */
public record RecordStatus(
        boolean recording,
        long now,
        long begins,
        String folder,
        String logFile,
        String problem,
        String fleeting,
        @Nullable RecordedEvent lastTrouble) {}
