package dev.catbell.listener.actions;

import dev.catbell.common.secrets.Secrets;
import java.lang.reflect.Array;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import org.jspecify.annotations.Nullable;

/** An action's result, as text. */
final class ActionResultFormatter {
    private ActionResultFormatter() {}

    static String of(@Nullable Object result) {
        return result == null ? "Done." : text(result, "\n");
    }

    private static String text(@Nullable Object value, String separator) {
        if (value instanceof TabularData table) {
            return join(table.values().stream(), separator);
        }
        if (value instanceof CompositeData row) {
            Set<String> columns = row.getCompositeType().keySet();
            // This is how an MXBean passes the entries of a map.
            return columns.equals(Set.of("key", "value"))
                    ? named(String.valueOf(row.get("key")), row.get("value"))
                    : columns.stream()
                            .map(column -> named(column, row.get(column)))
                            .collect(Collectors.joining(separator));
        }
        if (value != null && value.getClass().isArray()) {
            return join(
                    IntStream.range(0, Array.getLength(value)).mapToObj(index -> Array.get(value, index)), separator);
        }
        return String.valueOf(value);
    }

    private static String named(String name, @Nullable Object value) {
        return name + ": " + Secrets.mask(name, text(value, ", "));
    }

    private static String join(Stream<?> items, String separator) {
        return items.map(item -> text(item, ", ")).collect(Collectors.joining(separator));
    }
}
