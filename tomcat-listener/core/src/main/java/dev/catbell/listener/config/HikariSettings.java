package dev.catbell.listener.config;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.changes.ValueStore;
import dev.catbell.listener.host.Reflect;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What HikariCP lets one change while a pool runs, for a pool that Spring Boot has bound to a prefix. */
final class HikariSettings {
    private final Object source;
    private final String bean;

    private HikariSettings(Object source, String bean) {
        this.source = source;
        this.bean = bean;
    }

    /** The setting behind the rest of a key, if the bean is such a pool. The limits are those of HikariCP's start. */
    static Optional<LiveSetting> of(Object source, String bean, List<String> rest) {
        if (rest.size() != 1 || !Reflect.isA(source, "com.zaxxer.hikari.HikariDataSource")) {
            return Optional.empty();
        }
        HikariSettings pool = new HikariSettings(source, bean);
        return Optional.ofNullable(
                switch (rest.get(0)) {
                    case "maximumpoolsize" -> pool.count("MaximumPoolSize", 1, "10", pool::surplus);
                    case "minimumidle" ->
                        pool.count("MinimumIdle", 0, Reflect.text(source, "getMaximumPoolSize"), () -> "");
                    case "connectiontimeout" -> pool.millis("ConnectionTimeout", 250, "30000", () -> "");
                    case "validationtimeout" -> pool.millis("ValidationTimeout", 250, "5000", () -> "");
                    case "idletimeout" -> pool.millis("IdleTimeout", 10_000, "600000", pool::fixedSize);
                    case "maxlifetime" -> pool.millis("MaxLifetime", 30_000, "1800000", HikariSettings::onlyNew);
                    case "leakdetectionthreshold" -> pool.millis("LeakDetectionThreshold", 2000, "0", () -> "");
                    case "username" -> pool.login("Username");
                    case "password" -> pool.login("Password");
                    default -> null;
                });
    }

    private LiveSetting count(String name, int least, @Nullable String byDefault, Supplier<String> remark) {
        ValueStore.Slot slot = slot(name, count -> {
            Reflect.call(source, "set" + name, Integer.valueOf(requireNonNull(count)));
            retireSurplus();
        });
        return new LiveSetting(
                source,
                place(name),
                slot,
                LiveSetting.number(place(name), least, Integer.MAX_VALUE),
                byDefault,
                remark);
    }

    private LiveSetting millis(String name, long least, String byDefault, Supplier<String> remark) {
        ValueStore.Slot slot = slot(name, millis -> {
            Reflect.call(source, "set" + name, Long.valueOf(requireNonNull(millis)));
            passOnToPool();
        });
        UnaryOperator<String> number = name.equals("ValidationTimeout")
                ? LiveSetting.number(place(name), least, Long.MAX_VALUE)
                : LiveSetting.number(place(name), least, Long.MAX_VALUE, 0);
        // HikariCP stores "wait for ever" as the largest int.
        UnaryOperator<String> parse =
                text -> name.equals("ConnectionTimeout") && number.apply(text).equals("0")
                        ? Integer.toString(Integer.MAX_VALUE)
                        : number.apply(text);
        return new LiveSetting(source, place(name), slot, parse, byDefault, remark);
    }

    /** A login has no default, so where no key gives one, the present one stays. */
    private LiveSetting login(String name) {
        ValueStore.Slot slot = slot(name, text -> Reflect.call(source, "set" + name, text));
        return new LiveSetting(
                source, place(name), slot, text -> text, Reflect.text(source, "get" + name), HikariSettings::onlyNew);
    }

    private ValueStore.Slot slot(String name, Consumer<@Nullable String> write) {
        return new ValueStore.Slot(() -> Reflect.text(source, "get" + name), write);
    }

    /** The pool works with copies of three settings, which its housekeeper renews only twice a minute. */
    private void passOnToPool() {
        Object pool = Reflect.field(source, "pool");
        if (pool != null) {
            Reflect.setField(pool, "connectionTimeout", Reflect.number(source, "getConnectionTimeout"));
            Reflect.setField(pool, "validationTimeout", Reflect.number(source, "getValidationTimeout"));
            Reflect.setField(
                    requireNonNull(Reflect.field(pool, "leakTaskFactory")),
                    "leakDetectionThreshold",
                    Reflect.number(source, "getLeakDetectionThreshold"));
        }
    }

    /**
     * HikariCP would go on handing out the connections beyond a lowered size. Its own way to evict takes them all, which
     * would end an in-memory database. One that is in use is closed only after it has come back.
     */
    private void retireSurplus() {
        Object pool = Reflect.field(source, "pool");
        if (pool == null) {
            return;
        }
        List<Object> staying = Reflect.list(requireNonNull(Reflect.field(pool, "connectionBag")), "values").stream()
                .filter(entry -> !Boolean.TRUE.equals(Reflect.field(entry, "evict")))
                .toList();
        try {
            for (Object entry : staying.stream()
                    .skip(Reflect.number(source, "getMaximumPoolSize"))
                    .toList()) {
                Method evict = pool.getClass()
                        .getDeclaredMethod("softEvictConnection", entry.getClass(), String.class, boolean.class);
                evict.setAccessible(true);
                evict.invoke(pool, entry, "(the pool was made smaller)", false);
            }
        } catch (ReflectiveOperationException toldAsASurplus) {
            // They retire at the end of their lifetime.
        }
    }

    private String surplus() {
        Object pool = Reflect.field(source, "pool");
        long open = pool == null ? 0 : Reflect.number(pool, "getTotalConnections");
        return open > Reflect.number(source, "getMaximumPoolSize")
                ? "It still has " + open + " connections, until those in use have retired."
                : "";
    }

    private String fixedSize() {
        return Reflect.number(source, "getMinimumIdle") >= Reflect.number(source, "getMaximumPoolSize")
                ? "It retires no idle connection while its minimumIdle is its whole size."
                : "";
    }

    private static String onlyNew() {
        return "That holds for new connections.";
    }

    private String place(String name) {
        return "the " + Character.toLowerCase(name.charAt(0)) + name.substring(1) + " of the pool " + bean;
    }
}
