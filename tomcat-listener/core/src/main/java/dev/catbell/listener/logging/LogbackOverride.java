package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Reflect;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;

/**
 * A turbo filter in one Logback context. It must extend a class of Logback, which no proxy can, so its class is defined
 * anew below the loader that has Logback. That loader of its own goes with the filter.
 */
final class LogbackOverride implements LevelOverride {
    private static final String FILTER = LogbackOverride.class.getPackageName() + ".LogbackTurboFilter";

    private final Object context;
    private final Object filter;

    LogbackOverride(Object context, BooleanSupplier marked, BiPredicate<String, String> admits) {
        this.context = context;
        filter = Reflect.create(new FilterLoader(context.getClass().getClassLoader()).define(), marked, admits);
        Reflect.call(filter, "setName", "Catbell request levels");
    }

    @Override
    public boolean isAttached() {
        return Reflect.list(context, "getTurboFilterList").contains(filter);
    }

    @Override
    public void attach() {
        Reflect.call(filter, "start");
        Reflect.call(context, "addTurboFilter", filter);
    }

    @Override
    public void detach() {
        ((List<?>) Reflect.get(context, "getTurboFilterList")).remove(filter);
    }

    private static final class FilterLoader extends ClassLoader {
        FilterLoader(ClassLoader logback) {
            super("catbell-logback", logback);
        }

        Class<?> define() {
            try (InputStream in = LogbackOverride.class.getResourceAsStream("LogbackTurboFilter.class")) {
                byte[] bytes = requireNonNull(in).readAllBytes();
                return defineClass(FILTER, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
