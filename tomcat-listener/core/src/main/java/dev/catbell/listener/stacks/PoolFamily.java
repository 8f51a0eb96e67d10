package dev.catbell.listener.stacks;

import java.util.Optional;
import java.util.stream.Stream;

/** The libraries that pool database connections, and the frame in which a thread waits for one. */
public enum PoolFamily {
    HIKARI("Hikari", "com.zaxxer.hikari.pool.HikariPool", "getConnection"),
    TOMCAT_JDBC("Tomcat JDBC", "org.apache.tomcat.jdbc.pool.ConnectionPool", "borrowConnection"),
    /** The ending fits DBCP 1 and 2, and Tomcat's renamed copy. */
    DBCP("DBCP", ".PoolingDataSource", "getConnection"),
    C3P0("c3p0", "com.mchange.v2.resourcepool.BasicResourcePool", "awaitAvailable"),
    /** Any other, which is told by the method that all data sources have. */
    OTHER("database", "", "");

    private final String title;
    private final String classEnding;
    private final String method;

    PoolFamily(String title, String classEnding, String method) {
        this.title = title;
        this.classEnding = classEnding;
        this.method = method;
    }

    public String title() {
        return title;
    }

    /** The family from which a stack is borrowing a connection. */
    static Optional<PoolFamily> borrowing(StackTraceElement[] stack) {
        PoolFamily[] families = values();
        for (StackTraceElement frame : stack) {
            for (PoolFamily family : families) {
                if (family != OTHER
                        && frame.getMethodName().equals(family.method)
                        && frame.getClassName().endsWith(family.classEnding)) {
                    return Optional.of(family);
                }
            }
        }
        return Stream.of(stack).anyMatch(Frames::getsAConnection) ? Optional.of(OTHER) : Optional.empty();
    }
}
