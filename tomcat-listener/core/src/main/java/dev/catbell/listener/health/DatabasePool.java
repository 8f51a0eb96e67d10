package dev.catbell.listener.health;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.health.PoolUse;
import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.stacks.PoolFamily;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a pool of database connections.
 *
 * @param turnover a number that changes whenever a connection comes back; -1 where the pool does not tell
 */
record DatabasePool(PoolUse use, long turnover) {

    private static final int UNKNOWN = -1;

    /** The family of a data source, if it is a pool that can be read. */
    static Optional<PoolFamily> familyOf(Object source) {
        if (Reflect.isA(source, "com.zaxxer.hikari.HikariDataSource")) {
            return Optional.of(PoolFamily.HIKARI);
        }
        if (Reflect.isA(source, "org.apache.tomcat.jdbc.pool.DataSourceProxy")) {
            return Optional.of(PoolFamily.TOMCAT_JDBC);
        }
        boolean dbcp = Reflect.isA(source, "dbcp2.BasicDataSource") || Reflect.isA(source, "dbcp.BasicDataSource");
        return dbcp ? Optional.of(PoolFamily.DBCP) : Optional.empty();
    }

    /** It reads fields where a getter would start the pool, or wait while the pool connects. */
    static DatabasePool read(String scope, String name, Object source) {
        return switch (familyOf(source).orElseThrow()) {
            case HIKARI -> hikari(scope, name, source);
            case TOMCAT_JDBC -> tomcat(scope, name, source);
            default -> dbcp(scope, name, source);
        };
    }

    /** The Hikari pools that have registered MBeans, wherever their applications keep them. */
    static List<DatabasePool> registeredWithJmx() {
        List<DatabasePool> pools = new ArrayList<>();
        Map<String, ObjectName> byType = new HashMap<>();
        MBeans.names("com.zaxxer.hikari:*").forEach(name -> byType.put(name.getKeyProperty("type"), name));
        byType.forEach((type, pool) -> {
            ObjectName config = byType.get(type.replaceFirst("^Pool ", "PoolConfig "));
            if (type.startsWith("Pool (") && config != null) {
                PoolUse use = new PoolUse(
                        Scopes.TOMCAT,
                        type.substring("Pool (".length(), type.length() - 1),
                        PoolFamily.HIKARI.title(),
                        attribute(pool, "ActiveConnections"),
                        attribute(config, "MaximumPoolSize"),
                        attribute(pool, "ThreadsAwaitingConnection"));
                pools.add(new DatabasePool(use, UNKNOWN));
            }
        });
        return pools;
    }

    /** The pool of each of SAP Commerce's tenants. Its MBean tells neither of waiting threads nor of turnover. */
    static List<DatabasePool> ofSapCommerce() {
        return MBeans.names("hybris:datasource=DataSources,*").stream()
                .map(name -> new PoolUse(
                        Scopes.PLATFORM,
                        MBeans.key(name, "tenantscope").orElse("DataSources"),
                        "SAP Commerce",
                        attribute(name, "NumInUse"),
                        attribute(name, "MaxAllowedPhysicalOpen"),
                        UNKNOWN))
                .filter(use -> use.busy() != UNKNOWN)
                .map(use -> new DatabasePool(use, UNKNOWN))
                .toList();
    }

    private static DatabasePool hikari(String scope, String name, Object source) {
        Object pool = Reflect.field(source, "pool");
        String title = requireNonNullElse(Reflect.text(source, "getPoolName"), name);
        PoolUse use = new PoolUse(
                scope,
                title,
                PoolFamily.HIKARI.title(),
                count(pool, "getActiveConnections"),
                count(source, "getMaximumPoolSize"),
                count(pool, "getThreadsAwaitingConnection"));
        Object bag = pool == null ? null : Reflect.field(pool, "connectionBag");
        long turnover = UNKNOWN;
        // Hikari counts nothing, but stamps each connection as it comes back.
        for (Object entry : Reflect.items(bag == null ? null : Reflect.field(bag, "sharedList"))) {
            if (Reflect.field(entry, "lastAccessed") instanceof Long stamp) {
                turnover += stamp;
            }
        }
        return new DatabasePool(use, turnover);
    }

    private static DatabasePool tomcat(String scope, String name, Object source) {
        Object pool = Reflect.field(source, "pool");
        PoolUse use = new PoolUse(
                scope,
                name,
                PoolFamily.TOMCAT_JDBC.title(),
                count(pool, "getActive"),
                count(source, "getMaxActive"),
                count(pool, "getWaitCount"));
        return new DatabasePool(use, returned(pool));
    }

    private static DatabasePool dbcp(String scope, String name, Object source) {
        Object pool = Reflect.field(source, "connectionPool");
        Object limit = Reflect.field(source, Reflect.hasField(source, "maxTotal") ? "maxTotal" : "maxActive");
        PoolUse use = new PoolUse(
                scope,
                name,
                PoolFamily.DBCP.title(),
                count(pool, "getNumActive"),
                limit instanceof Integer most && most > 0 ? most : UNKNOWN,
                count(pool, "getNumWaiters"));
        return new DatabasePool(use, returned(pool));
    }

    /** A pool that has not started has nothing in use. */
    private static int count(@Nullable Object pool, String getter) {
        if (pool == null) {
            return 0;
        }
        return Reflect.has(pool, getter) ? (int) Reflect.number(pool, getter) : UNKNOWN;
    }

    private static long returned(@Nullable Object pool) {
        return pool != null && Reflect.has(pool, "getReturnedCount")
                ? Reflect.number(pool, "getReturnedCount")
                : UNKNOWN;
    }

    private static int attribute(ObjectName name, String attribute) {
        return MBeans.attribute(name, attribute).orElse(UNKNOWN) instanceof Number value ? value.intValue() : UNKNOWN;
    }
}
