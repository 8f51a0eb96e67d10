package dev.catbell.listener.boot;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ServerLog;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hears of each {@code SpringApplication} as its run begins, before it has read its environment. It rewrites no class,
 * and needs no entry in the application's jar.
 */
public final class BootHook {
    private static final String BOOT = "org.springframework.boot.";
    private static final String RUN_LISTENER = BOOT + "SpringApplicationRunListener";
    private static final String ADAPTER = BOOT + "CatbellRunListener";
    private static final int JAVA_8 = 52;
    private static final int ALOAD = 25;
    private static final int RETURN = 177;
    private static final int GETSTATIC = 178;
    private static final int INVOKESPECIAL = 183;
    private static final int INVOKEINTERFACE = 185;

    private final Class<?> applicationType;
    private final Consumer<Object> running;
    private final ServerLog log;

    /** {@code loader} is Spring Boot's. {@code running} is called on the thread that runs the application. */
    public BootHook(ClassLoader loader, Consumer<Object> running, ServerLog log) {
        applicationType = Reflect.find(BOOT + "SpringApplication", loader).orElseThrow();
        this.running = application -> log.guard("follow the application's start", () -> running.accept(application));
        this.log = log;
    }

    /** Call this on the thread that is making a {@code SpringApplication}. */
    public void install(Instrumentation instrumentation) {
        hookCallingThread(Thread.currentThread().getContextClassLoader());
        if (Reflect.find(BOOT + "devtools.restart.Restarter", applicationType.getClassLoader())
                .isPresent()) {
            instrumentation.addTransformer(new Restarts());
        }
    }

    /**
     * Gives an application that is about to run a listener. It is called for the named events alone, so it costs a request
     * nothing, and it must not throw.
     *
     * @param order as in Spring's {@code Ordered}
     * @param events the simple names of the events' classes
     */
    public static void listen(Object application, int order, Set<String> events, Consumer<Object> listener) {
        Class<?> type = Reflect.sibling(application, "org.springframework.context.event.SmartApplicationListener");
        Object[] listeners = (Object[]) Array.newInstance(type, 1);
        listeners[0] = Proxies.implement(type, (method, arguments) -> switch (method.getName()) {
            case "onApplicationEvent" -> {
                listener.accept(arguments[0]);
                yield null;
            }
            case "supportsEventType" -> events.contains(((Class<?>) arguments[0]).getSimpleName());
            case "supportsSourceType" -> true;
            case "getOrder" -> order;
            case "getListenerId" -> "";
            // Since Spring 6.1 there is supportsAsyncExecution.
            default -> false;
        });
        Reflect.call(application, "addListeners", (Object) listeners);
    }

    @SuppressWarnings("unchecked") // The field holds a SpringApplicationHook.
    private void hookCallingThread(@Nullable ClassLoader applicationLoader) {
        if (!(Reflect.field(applicationType, "applicationHook") instanceof ThreadLocal<?> hooks)) {
            listAsFactory(applicationLoader == null ? applicationType.getClassLoader() : applicationLoader);
        } else if (hooks.get() == null) {
            ((ThreadLocal<Object>) hooks)
                    .set(Proxies.implement(find(BOOT + "SpringApplicationHook"), (method, arguments) -> {
                        running.accept(arguments[0]);
                        return null;
                    }));
        }
    }

    /** Spring Boot 2 has no hook. It makes its run listeners from names, which it has read into a cache. */
    @SuppressWarnings("unchecked") // The cache's type in Spring 5.
    private void listAsFactory(ClassLoader loader) {
        Class<?> adapter =
                Reflect.find(ADAPTER, applicationType.getClassLoader()).orElseGet(this::defineAdapter);
        // A name that the application cannot load would end its start.
        if (!Reflect.find(ADAPTER, loader).equals(Optional.of(adapter))) {
            return;
        }
        Reflect.setField(adapter, "running", running);
        Class<?> factories = find("org.springframework.core.io.support.SpringFactoriesLoader");
        // It comes first, because Spring Boot's own run listener copies the application's listeners when it is made.
        List<String> names = new ArrayList<>(List.of(ADAPTER));
        Reflect.list(factories, "loadFactoryNames", find(RUN_LISTENER), loader)
                .forEach(name -> names.add(name.toString()));
        if (Reflect.field(factories, "cache") instanceof Map<?, ?> cache
                && cache.get(loader) instanceof Map<?, ?> byType) {
            ((Map<String, List<String>>) byType).put(RUN_LISTENER, names);
        }
    }

    /** A run listener whose constructor passes the application on. It is written with the copy of ASM that Spring has. */
    private Class<?> defineAdapter() {
        String name = ADAPTER.replace('.', '/');
        String consumer = "java/util/function/Consumer";
        int computeMaxs = 1;
        Object type = Reflect.create(find("org.springframework.asm.ClassWriter"), computeMaxs);
        Reflect.call(type, "visit", JAVA_8, Modifier.PUBLIC, name, null, "java/lang/Object", new String[] {
            RUN_LISTENER.replace('.', '/')
        });
        Reflect.call(type, "visitField", Modifier.STATIC, "running", "L" + consumer + ";", null, null);
        Object code = Reflect.get(
                type,
                "visitMethod",
                Modifier.PUBLIC,
                "<init>",
                "(Lorg.springframework.boot.SpringApplication;[Ljava.lang.String;)V".replace('.', '/'),
                null,
                null);
        Reflect.call(code, "visitVarInsn", ALOAD, 0);
        Reflect.call(code, "visitMethodInsn", INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        Reflect.call(code, "visitFieldInsn", GETSTATIC, name, "running", "L" + consumer + ";");
        Reflect.call(code, "visitVarInsn", ALOAD, 1);
        Reflect.call(code, "visitMethodInsn", INVOKEINTERFACE, consumer, "accept", "(Ljava/lang/Object;)V", true);
        Reflect.call(code, "visitInsn", RETURN);
        Reflect.call(code, "visitMaxs", 0, 0);
        try {
            return MethodHandles.privateLookupIn(applicationType, MethodHandles.lookup())
                    .defineClass((byte[]) Reflect.get(type, "toByteArray"));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Spring Boot's package is closed", e);
        }
    }

    private Class<?> find(String className) {
        return Reflect.find(className, applicationType.getClassLoader())
                .orElseThrow(() -> new IllegalStateException(className + " is missing"));
    }

    /** DevTools runs the application again on a new thread, whose first act is to load the main class with a new loader. */
    private final class Restarts implements ClassFileTransformer {
        private volatile WeakReference<@Nullable ClassLoader> newest = new WeakReference<>(null);

        @Override
        public byte @Nullable [] transform(
                @Nullable ClassLoader loader,
                @Nullable String name,
                @Nullable Class<?> redefined,
                @Nullable ProtectionDomain domain,
                byte[] bytes) {
            if (loader != null
                    && loader.getClass().getName().endsWith(".RestartClassLoader")
                    && !newest.refersTo(loader)
                    && Thread.currentThread().getName().equals("restartedMain")) {
                newest = new WeakReference<>(loader);
                log.guard("follow the restart", () -> hookCallingThread(loader));
            }
            return null;
        }
    }
}
