package dev.catbell.listener.config;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.CatbellException;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.listener.changes.ValueStore;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The {@code server.tomcat.*} keys that the connector of an embedded Tomcat can follow while it runs. */
final class TomcatLimits {
    private static final String PREFIX = "server.tomcat.";

    private final Connectors connectors;

    TomcatLimits(Connectors connectors) {
        this.connectors = connectors;
    }

    /** The setting behind a key. While Spring Boot starts, it keeps its connector to itself. */
    Optional<LiveSetting> of(Scope scope, String key) {
        String name = RelaxedNames.canonical(key);
        return endpoint().filter(any -> name.startsWith(PREFIX)).map(endpoint -> switch (name.substring(
                PREFIX.length())) {
            case "threads.max" -> threads(endpoint, "maxThreads", 200);
            case "threads.minspare" -> threads(endpoint, "minSpareThreads", 10);
            case "maxconnections" -> count(endpoint, "maxConnections", "8192");
            case "maxkeepaliverequests" -> count(endpoint, "maxKeepAliveRequests", "100");
            case "connectiontimeout" ->
                timeout(
                        scope,
                        endpoint,
                        "connectionTimeout",
                        "60000",
                        new ValueStore.Slot(
                                () -> Reflect.text(endpoint, "getConnectionTimeout"),
                                millis -> Reflect.call(
                                        endpoint, "setConnectionTimeout", Integer.valueOf(requireNonNull(millis)))));
            // Without a value of its own it follows the other timeout, which its setter cannot express.
            case "keepalivetimeout" ->
                timeout(
                        scope,
                        endpoint,
                        "keepAliveTimeout",
                        null,
                        new ValueStore.Slot(
                                () -> Objects.toString(Reflect.field(endpoint, "keepAliveTimeout"), null),
                                millis -> Reflect.setField(
                                        endpoint,
                                        "keepAliveTimeout",
                                        millis == null ? null : Integer.valueOf(millis))));
            default -> null;
        });
    }

    /** Whether a key is about a pool of threads that this connector does not use. */
    boolean ignores(String key) {
        return RelaxedNames.canonical(key).startsWith(PREFIX + "threads.")
                && endpoint()
                        .map(endpoint -> Reflect.call(endpoint, "getExecutor"))
                        .filter(executor -> executor.getClass().getName().contains("VirtualThread"))
                        .isPresent();
    }

    /** Spring Boot applies its keys to the first connector alone. */
    private Optional<Object> endpoint() {
        return connectors.all().stream()
                .findFirst()
                .filter(connector -> connector.getState().isAvailable())
                .map(connector -> Reflect.field(connector.getProtocolHandler(), "endpoint"));
    }

    /** Tomcat's own setters throw where the maximum would fall below the spare threads, which a start allows. */
    private static @Nullable LiveSetting threads(Object endpoint, String field, int byDefault) {
        Object pool = Reflect.call(endpoint, "getExecutor");
        if (pool == null
                || !Boolean.TRUE.equals(Reflect.field(endpoint, "internalExecutor"))
                || !Reflect.has(pool, "setCorePoolSize")) {
            return null;
        }
        ValueStore.Slot slot = new ValueStore.Slot(
                () -> field.equals("maxThreads")
                        ? Reflect.text(pool, "getMaximumPoolSize")
                        : String.valueOf(number(endpoint, field)),
                count -> {
                    Reflect.setField(endpoint, field, Integer.valueOf(requireNonNull(count)));
                    int most = number(endpoint, "maxThreads");
                    int spare = Math.min(most, number(endpoint, "minSpareThreads"));
                    Reflect.call(
                            pool, "setMaximumPoolSize", Math.max(most, (int) Reflect.number(pool, "getCorePoolSize")));
                    Reflect.call(pool, "setCorePoolSize", spare);
                    Reflect.call(pool, "setMaximumPoolSize", most);
                });
        return new LiveSetting(
                endpoint,
                place(field),
                slot,
                LiveSetting.number(place(field), 1, Integer.MAX_VALUE),
                Integer.toString(byDefault),
                () -> number(endpoint, field) > number(endpoint, "maxThreads") ? "The lower maxThreads caps it." : "");
    }

    private static LiveSetting count(Object endpoint, String field, String byDefault) {
        String setter = "set" + Character.toUpperCase(field.charAt(0)) + field.substring(1);
        ValueStore.Slot slot = new ValueStore.Slot(
                () -> String.valueOf(number(endpoint, field)),
                count -> Reflect.call(endpoint, setter, Integer.valueOf(requireNonNull(count))));
        return new LiveSetting(
                endpoint,
                place(field),
                slot,
                LiveSetting.number(place(field), 1, Integer.MAX_VALUE, -1),
                byDefault,
                () -> "");
    }

    private static LiveSetting timeout(
            Scope scope, Object endpoint, String name, @Nullable String byDefault, ValueStore.Slot slot) {
        UnaryOperator<String> parse = text -> {
            Class<?> style =
                    scope.find("org.springframework.boot.convert.DurationStyle").orElseThrow();
            try {
                return Integer.toString((int) ((Duration) Reflect.get(style, "detectAndParse", text)).toMillis());
            } catch (IllegalStateException e) {
                throw new CatbellException(place(name) + " takes a duration, such as 20s.", e);
            }
        };
        return new LiveSetting(endpoint, place(name), slot, parse, byDefault, () -> "");
    }

    private static int number(Object endpoint, String field) {
        return (Integer) requireNonNull(Reflect.field(endpoint, field));
    }

    private static String place(String name) {
        return "Tomcat's " + name;
    }
}
