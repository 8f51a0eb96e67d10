package dev.catbell.api.logging;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlTrace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request that a change has matched.
 *
 * @param number tells it from the node's other requests
 * @param lines the newest that fit, in order
 * @param linesLeftOut how many came before those
 * @param sql null unless some was recorded
 */
public record KeptRequest(
        long number,
        ServedRequest request,
        List<LogLine> lines,
        long linesLeftOut,
        @Nullable SqlTrace sql) {}
