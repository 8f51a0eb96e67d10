package dev.catbell.listener.logging;

import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import java.lang.reflect.Proxy;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;

/** A filter of a whole Log4j 2 configuration, which loggers ask on the calling thread even if they are asynchronous. */
final class Log4jOverride implements LevelOverride {
    private final Object configuration;
    private final Object filter;

    Log4jOverride(
            Object configuration,
            Class<?> filterType,
            BiPredicate<String, String> admits,
            BooleanSupplier marked,
            Fuse fuse) {
        this.configuration = configuration;
        Class<?> results = Reflect.sibling(configuration, filterType.getName() + "$Result");
        Object accept = Reflect.get(results, "valueOf", "ACCEPT");
        Object neutral = Reflect.get(results, "valueOf", "NEUTRAL");
        Proxies.Handler handler = (method, arguments) -> {
            if (method.getReturnType() != results) {
                return switch (method.getName()) {
                    case "isStarted" -> true;
                    case "isStopped" -> false;
                    case "getState" -> Reflect.call(method.getReturnType(), "valueOf", "STARTED");
                    default -> null;
                };
            }
            // Every form of the question but that about a finished event begins with the logger and the level.
            if (arguments.length < 2 || arguments[0] == null || arguments[1] == null) {
                return neutral;
            }
            try {
                String logger = String.valueOf(Reflect.text(arguments[0], "getName"));
                return admits.test(logger, Log4jStore.translate(arguments[1]).name()) ? accept : neutral;
            } catch (Throwable thrown) {
                fuse.failed(thrown);
                return neutral;
            }
        };
        // Every log statement asks. The usual answer comes from code that is small enough to be inlined there.
        filter = Proxy.newProxyInstance(
                filterType.getClassLoader(),
                new Class<?>[] {filterType},
                (proxy, method, arguments) -> method.getReturnType() == results && !marked.getAsBoolean()
                        ? neutral
                        : handler.invoke(proxy, method, arguments));
    }

    @Override
    public boolean isAttached() {
        Object present = Reflect.call(configuration, "getFilter");
        if (present != null && Reflect.isA(present, ".CompositeFilter")) {
            return Reflect.list(present, "getFiltersArray").contains(filter);
        }
        return filter.equals(present);
    }

    @Override
    public void attach() {
        Reflect.call(configuration, "addFilter", filter);
    }

    @Override
    public void detach() {
        Reflect.call(configuration, "removeFilter", filter);
    }
}
