package dev.catbell.api.sql;

import dev.catbell.api.Description;
import java.util.List;

/**
 * {@code catbell:type=Sql}. A change of the kind {@code sql} switches the recording on. What it gathered stays until the next
 * begins. No text holds a value or a comment. Times are those of the driver's {@code execute}, and so leave out the rows that
 * it fetches later.
 */
@Description("The SQL statements of the present or the last recording, without their values")
public interface SqlMXBean {
    @Description("The statements, and the routes and threads that ran them")
    SqlSummary getSummary();

    @Description("The statements of the requests in flight and of the slowest ones, in order")
    List<SqlTrace> getTraces();
}
