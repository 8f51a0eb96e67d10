package dev.catbell.listener.sql;

import dev.catbell.listener.host.Reflect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of drivers by the names of their classes. */
final class JdbcDriver {
    /** Where drivers keep the text of a prepared statement, without its values. JDBC has no way to ask for it. */
    private static final List<List<String>> TEXT_FIELDS = List.of(
            List.of("sql"),
            List.of("userSQL"),
            List.of("_sql"),
            List.of("command", "sql"),
            List.of("preparedQuery", "key"),
            List.of("preparedQuery", "key", "sql"),
            List.of("query", "originalSql"),
            List.of("sqlObject", "originalSql"));

    private JdbcDriver() {}

    /** Such as {@code org.postgresql}. */
    static String packageOf(String className) {
        int second = className.indexOf('.', className.indexOf('.') + 1);
        return second < 0 ? className : className.substring(0, second);
    }

    /** The text of a statement that was prepared before the recording; null if it cannot be had. It calls no method. */
    static @Nullable String textOf(Object statement) {
        for (List<String> path : TEXT_FIELDS) {
            Object value = statement;
            for (String field : path) {
                value = value == null || value instanceof String ? null : Reflect.field(value, field);
            }
            if (value instanceof String text) {
                return text;
            }
        }
        return null;
    }
}
