package dev.catbell.listener.host;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Implements interfaces that the listener cannot link against, because a webapp has them or their package varies. */
public final class Proxies {
    private static final Object[] NO_ARGUMENTS = {};

    private Proxies() {}

    /** Answers the calls of an interface's own methods. */
    @FunctionalInterface
    public interface Handler extends InvocationHandler {
        @Nullable
        Object answer(Method method, Object[] arguments);

        @Override
        default @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
            if (method.getDeclaringClass() != Object.class) {
                return answer(method, arguments == null ? NO_ARGUMENTS : arguments);
            }
            return switch (method.getName()) {
                case "equals" -> proxy == requireNonNull(arguments)[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> "Catbell";
            };
        }
    }

    /**
     * An object of this interface that is equal only to itself. Nothing shared stands between it and its handler, so the
     * compiler can inline that, which matters for those that each request calls.
     */
    public static Object implement(Class<?> type, Handler handler) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }

    /** Like {@link #implement(Class, Handler)}, but {@code toString} gives this name. */
    public static Object implement(Class<?> type, String name, Handler handler) {
        InvocationHandler named = (proxy, method, arguments) ->
                method.getName().equals("toString") ? name : handler.invoke(proxy, method, arguments);
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, named);
    }
}
