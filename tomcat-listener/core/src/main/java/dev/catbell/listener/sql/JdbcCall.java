package dev.catbell.listener.sql;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The methods of JDBC that are followed. */
enum JdbcCall {
    PREPARE,
    EXECUTE,
    ADD_BATCH,
    EXECUTE_BATCH,
    CLEAR_BATCH,
    CLOSE;

    private static final String SQL = "(Ljava/lang/String;";
    private static final Set<String> WITH_SQL =
            Set.of(SQL + ")", SQL + "I)", SQL + "[I)", SQL + "[Ljava/lang/String;)");

    /** Null for any other method. A driver may narrow the type of a result, so that does not count. */
    static @Nullable JdbcCall of(String name, String descriptor) {
        String parameters = descriptor.substring(0, descriptor.indexOf(')') + 1);
        boolean none = parameters.equals("()");
        return switch (name) {
            case "prepareStatement", "prepareCall" -> takesSql(descriptor) && descriptor.endsWith(";") ? PREPARE : null;
            case "execute", "executeQuery", "executeUpdate", "executeLargeUpdate" ->
                none || WITH_SQL.contains(parameters) ? EXECUTE : null;
            case "addBatch" -> parameters.equals(SQL + ")") ? ADD_BATCH : null;
            case "executeBatch", "executeLargeBatch" -> none ? EXECUTE_BATCH : null;
            case "clearBatch" -> none ? CLEAR_BATCH : null;
            case "close" -> none ? CLOSE : null;
            default -> null;
        };
    }

    static boolean takesSql(String descriptor) {
        return descriptor.startsWith(SQL);
    }
}
