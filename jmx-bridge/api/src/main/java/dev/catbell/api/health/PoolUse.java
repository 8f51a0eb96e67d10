package dev.catbell.api.health;

/**
 * A pool of request threads or of database connections.
 *
 * @param scope {@code Tomcat}, or the context path of the webapp that has it
 * @param kind {@code Connector}, {@code Executor}, {@code Hikari}, {@code DBCP}, {@code Tomcat JDBC} or {@code SAP
 *     Commerce}
 * @param limit -1 where there is none
 * @param waiting how many wait for their turn; -1 where the pool does not tell
 */
public record PoolUse(String scope, String name, String kind, int busy, int limit, int waiting) {

    /** Whether nothing more can be handed out. */
    public boolean full() {
        return limit > 0 && busy >= limit;
    }
}
