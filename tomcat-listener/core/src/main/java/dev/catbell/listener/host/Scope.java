package dev.catbell.listener.host;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.catalina.Context;
import org.jspecify.annotations.Nullable;

/** Tomcat, the platform, or one run of one webapp. Whatever is cached here goes when the webapp stops. */
public final class Scope {
    private final String name;
    private final ClassLoader loader;
    private final long startedAt;
    private final @Nullable Context context;
    private final Map<String, Optional<Class<?>>> classes = new ConcurrentHashMap<>();
    private final Map<Class<?>, Object> attachments = new ConcurrentHashMap<>();

    /** The scope of Tomcat or of the platform. */
    public Scope(String name, ClassLoader loader) {
        this.name = name;
        this.loader = loader;
        context = null;
        startedAt = System.nanoTime();
    }

    /** The scope of a webapp whose loader has started. */
    public Scope(Context context) {
        this(context, 0);
    }

    /** The scope of a webapp that started some time ago. */
    public Scope(Context context, long millisAgo) {
        this.context = context;
        startedAt = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(millisAgo);
        name = nameOf(context.getPath());
        loader = context.getLoader().getClassLoader();
    }

    /** A context path as users know it: {@code /} for the root. */
    public static String nameOf(@Nullable String contextPath) {
        return contextPath == null || contextPath.isEmpty() ? "/" : contextPath;
    }

    public String name() {
        return name;
    }

    public ClassLoader loader() {
        return loader;
    }

    /** When the webapp finished starting, by {@link System#nanoTime}. */
    public long startedAt() {
        return startedAt;
    }

    /** The name, followed by the version of a webapp that is deployed with one: {@code /shop##2}. */
    public String versionedName() {
        return context == null || context.getWebappVersion().isEmpty()
                ? name
                : name + "##" + context.getWebappVersion();
    }

    public boolean isWebapp() {
        return context != null;
    }

    /** Whether this is the scope of the loader that has Tomcat itself. */
    public boolean isOutermost() {
        return context == null && !name.equals(Scopes.PLATFORM);
    }

    /** Whether an object is of a class as this scope sees it. */
    public boolean isInstance(String className, Object object) {
        return find(className).filter(type -> type.isInstance(object)).isPresent();
    }

    /** The webapp; only for a webapp's scope. */
    public Context context() {
        return requireNonNull(context);
    }

    /** A class as this scope sees it. Misses are remembered, because each one searches every jar. */
    public Optional<Class<?>> find(String className) {
        Optional<Class<?>> found =
                classes.containsKey(className) ? classes.get(className) : Reflect.find(className, loader);
        classes.putIfAbsent(className, found);
        return found;
    }

    /** The one object of this type that lives as long as the scope. */
    public <T> T attachment(Class<T> type, Supplier<T> first) {
        return type.cast(attachments.computeIfAbsent(type, absent -> first.get()));
    }

    /** Does work without a result; see {@link #within}. */
    public void run(Runnable work) {
        within(() -> {
            work.run();
            return true;
        });
    }

    /** Does work as this scope's own threads would: with its loader as the context class loader. */
    public <T extends @Nullable Object> T within(Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(previous);
        }
    }
}
