package dev.catbell.listener.memory;

import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.stacks.LiveThreads;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks in the usual places for what holds a class loader. It calls no method of the application's objects. */
final class LoaderHolders {
    private static final int MOST = 10;
    private static final int LONGEST_NAME = 120;
    private static final String OPEN_LANG = " (it takes --add-opens java.base/java.lang=ALL-UNNAMED)";

    private final ClassLoader loader;
    private final Set<String> seen = new LinkedHashSet<>();
    private final List<String> unseen = new ArrayList<>();

    LoaderHolders(ClassLoader loader) {
        this.loader = loader;
        List<Thread> threads = LiveThreads.all();
        threads.stream()
                .filter(this::belongs)
                .forEach(thread -> add("the thread", ShownText.threadName(thread.getName())));
        if (Thread.class.getModule().isOpen("java.lang", getClass().getModule())) {
            threads.forEach(this::searchLocals);
            searchShutdownHooks();
        } else {
            unseen.add("ThreadLocals and shutdown hooks" + OPEN_LANG);
        }
        MBeans.names("*:*").stream()
                .filter(name -> MBeans.loader(name).filter(this::isAtOrBelow).isPresent())
                .forEach(name -> add("the MBean", Secrets.maskInside(name.toString())));
        searchDrivers();
    }

    List<String> seen() {
        return seen.stream().limit(MOST).toList();
    }

    List<String> unseen() {
        return List.copyOf(unseen);
    }

    private boolean belongs(Thread thread) {
        return isOfLoader(thread) || isAtOrBelow(thread.getContextClassLoader());
    }

    private void searchLocals(Thread thread) {
        for (String field : List.of("threadLocals", "inheritableThreadLocals")) {
            Object map = Reflect.field(thread, field);
            for (Object entry :
                    map != null && Reflect.field(map, "table") instanceof Object[] table ? table : new Object[0]) {
                if (entry instanceof WeakReference<?> local) {
                    Stream.of(Reflect.field(local, "value"), local.get())
                            .filter(this::isOfLoader)
                            .findFirst()
                            .ifPresent(held ->
                                    add("a ThreadLocal with a", held.getClass().getName()));
                }
            }
        }
    }

    private void searchShutdownHooks() {
        Class<?> registry =
                Reflect.find("java.lang.ApplicationShutdownHooks", null).orElseThrow();
        List<Object> hooks;
        synchronized (registry) {
            hooks = Reflect.field(registry, "hooks") instanceof Map<?, ?> byThread
                    ? List.copyOf(byThread.keySet())
                    : List.of();
        }
        for (Object hook : hooks) {
            if (hook instanceof Thread thread && belongs(thread)) {
                add("the shutdown hook", ShownText.threadName(thread.getName()));
            }
        }
    }

    /** {@code DriverManager} lists only the drivers that its caller's loader sees. */
    private void searchDrivers() {
        Reflect.find("java.sql.DriverManager", ClassLoader.getPlatformClassLoader())
                .ifPresent(manager -> {
                    if (!manager.getModule().isOpen("java.sql", getClass().getModule())) {
                        unseen.add("JDBC drivers (it takes --add-opens java.sql/java.sql=ALL-UNNAMED)");
                        return;
                    }
                    for (Object registered : Reflect.items(Reflect.field(manager, "registeredDrivers"))) {
                        Object driver = Reflect.field(registered, "driver");
                        if (driver != null && isOfLoader(driver)) {
                            add("the JDBC driver", driver.getClass().getName());
                        }
                    }
                });
    }

    private boolean isOfLoader(@Nullable Object object) {
        return object != null
                && isAtOrBelow(
                        object instanceof ClassLoader itself
                                ? itself
                                : object.getClass().getClassLoader());
    }

    @SuppressWarnings("ReferenceEquality") // A loader's equals would be the application's code.
    private boolean isAtOrBelow(@Nullable ClassLoader other) {
        return other != null && (other == loader || isAtOrBelow(other.getParent()));
    }

    private void add(String kind, String name) {
        seen.add(kind + " " + ShownText.line(name, LONGEST_NAME));
    }
}
