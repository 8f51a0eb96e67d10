package dev.catbell.api.sql;

import dev.catbell.api.requests.ServedRequest;
import java.util.List;

/**
 * The SQL of one request.
 *
 * @param steps its first statements, in order
 * @param waitingFor the statement that it runs at this moment; or empty
 */
public record SqlTrace(ServedRequest request, long statements, long nanos, List<SqlStep> steps, String waitingFor) {}
