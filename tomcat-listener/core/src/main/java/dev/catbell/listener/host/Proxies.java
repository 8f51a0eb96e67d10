package dev.catbell.listener.host;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Implements interfaces that the listener cannot link against, because a webapp has them or their package varies. */
public final class Proxies {
    private static final Object[] NO_ARGUMENTS = {};

    private Proxies() {}

    /** Answers the calls of an interface's own methods. */
    @FunctionalInterface
    public interface Handler {
        @Nullable
        Object answer(Method method, Object[] arguments);
    }

    /** An object of this interface that is equal only to itself, and whose {@code toString} gives the name. */
    public static Object implement(Class<?> type, String name, Handler handler) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() != Object.class) {
                return handler.answer(method, arguments == null ? NO_ARGUMENTS : arguments);
            }
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> name;
            };
        });
    }

    /** Calls on into the application, and lets whatever that throws pass unchanged. */
    public static void passOn(Method method, Object target, Object... arguments) {
        try {
            method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            Reflect.<RuntimeException>rethrow(requireNonNull(e.getCause()));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
