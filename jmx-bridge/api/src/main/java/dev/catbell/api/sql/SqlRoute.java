package dev.catbell.api.sql;

import java.util.List;

/**
 * The SQL of one route's requests, or of one family of threads outside any request.
 *
 * @param name such as {@code GET /shop/carts/{id}}, or {@code scheduler-#}
 * @param requests 0 for threads
 * @param requestNanos the whole time of those requests
 * @param nanos the part of it in the database
 */
public record SqlRoute(String name, long requests, long requestNanos, long statements, long nanos, List<SqlUse> uses) {}
