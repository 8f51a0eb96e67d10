package dev.catbell.listener.requests;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.api.sql.SqlTrace;

/** The SQL of one request, as the features see it that do not record it. */
public interface StatementLog {
    /** Its statements so far, in order. Any thread may ask. */
    SqlTrace describe(ServedRequest request);
}
