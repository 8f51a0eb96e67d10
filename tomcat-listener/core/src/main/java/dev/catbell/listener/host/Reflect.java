package dev.catbell.listener.host;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Calls into classes that the listener cannot link against, because a webapp's or the platform's loader has them.
 * Every failure is an {@link IllegalStateException}.
 */
public final class Reflect {
    // The values are JDK types and are stored in the class itself, so they keep no class loader alive.
    private static final ClassValue<Map<String, List<Method>>> METHODS = new ClassValue<>() {
        @Override
        protected Map<String, List<Method>> computeValue(Class<?> type) {
            Map<String, List<Method>> byName = new HashMap<>();
            for (Method method : type.getMethods()) {
                byName.computeIfAbsent(method.getName(), name -> new ArrayList<>())
                        .add(method);
            }
            return byName;
        }
    };

    private Reflect() {}

    /** Calls a public method: a static one if the target is a class. */
    public static @Nullable Object call(Object target, String name, @Nullable Object... arguments) {
        Class<?> type = classOf(target);
        try {
            for (Method method : METHODS.get(type).getOrDefault(name, List.of())) {
                if (method.getParameterCount() == arguments.length
                        && (arguments.length == 0 || accepts(method.getParameterTypes(), arguments))
                        && method.trySetAccessible()) {
                    return method.invoke(target, arguments);
                }
            }
            throw new IllegalStateException(type.getName() + " has no method " + name);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure(name, e);
        }
    }

    /** Finds a field once, for {@link #read} in the path of requests. Unlike a call, reading it defines no class. */
    public static Field declared(Class<?> type, String name) {
        Field field = findField(type, name);
        if (field == null) {
            throw new IllegalStateException(type.getName() + " has no field " + name);
        }
        return field;
    }

    public static @Nullable Object read(Field field, Object target) {
        try {
            return field.get(target);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure(field.getName(), e);
        }
    }

    /** Calls a method that must give something. */
    public static Object get(Object target, String name, @Nullable Object... arguments) {
        Object result = call(target, name, arguments);
        if (result == null) {
            throw new IllegalStateException(name + " gave null");
        }
        return result;
    }

    /** Calls a method and gives its result as text. */
    public static @Nullable String text(Object target, String name, @Nullable Object... arguments) {
        return Objects.toString(call(target, name, arguments), null);
    }

    public static long number(Object target, String name) {
        return ((Number) get(target, name)).longValue();
    }

    public static boolean is(Object target, String name, Object... arguments) {
        return Boolean.TRUE.equals(call(target, name, arguments));
    }

    /** Calls a method that gives an array or anything that can be iterated. */
    public static List<Object> list(Object target, String name, Object... arguments) {
        return items(call(target, name, arguments));
    }

    public static List<String> texts(Object target, String name) {
        return list(target, name).stream().map(String::valueOf).toList();
    }

    public static boolean has(Object target, String method) {
        return METHODS.get(target.getClass()).containsKey(method);
    }

    /** Reads a field of any visibility, a static one if the target is a class; null if there is none. */
    public static @Nullable Object field(Object target, String name) {
        try {
            Field field = findField(target, name);
            return field == null ? null : field.get(target);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure(name, e);
        }
    }

    public static boolean hasField(Object target, String name) {
        return findField(target, name) != null;
    }

    /** Writes a field of any visibility, which must exist; a static one if the target is a class. */
    public static void setField(Object target, String name, @Nullable Object value) {
        Field field = findField(target, name);
        if (field == null) {
            throw new IllegalStateException(target.getClass().getName() + " has no field " + name);
        }
        try {
            field.set(target, value);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure(name, e);
        }
    }

    /** Calls an object's method of any visibility that has no parameters. */
    public static @Nullable Object callNonPublic(Object target, String name) {
        try {
            for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
                for (Method method : type.getDeclaredMethods()) {
                    if (method.getName().equals(name) && method.getParameterCount() == 0 && method.trySetAccessible()) {
                        return method.invoke(target);
                    }
                }
            }
            throw new IllegalStateException(target.getClass().getName() + " has no method " + name);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure(name, e);
        }
    }

    /** Reads a bean's property through its getter, or else its field. */
    public static @Nullable Object property(Object bean, String name) {
        String getter = "get" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return has(bean, getter) ? call(bean, getter) : field(bean, name);
    }

    public static Object create(Class<?> type, Object... arguments) {
        try {
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                if (accepts(constructor.getParameterTypes(), arguments) && constructor.trySetAccessible()) {
                    return constructor.newInstance(arguments);
                }
            }
            throw new IllegalStateException(type.getName() + " has no such constructor");
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure("new " + type.getName(), e);
        }
    }

    /** Whether the name of a class or of an object's class, or of a superclass, ends in this text. */
    public static boolean isA(Object object, String nameEnding) {
        for (Class<?> type = classOf(object); type != null; type = type.getSuperclass()) {
            if (type.getName().endsWith(nameEnding)) {
                return true;
            }
        }
        return false;
    }

    /** Loads a class without initialising it. */
    public static Optional<Class<?>> find(String className, @Nullable ClassLoader loader) {
        try {
            return Optional.of(Class.forName(className, false, loader));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Optional.empty();
        }
    }

    /** A class that must be in the same library as the object. */
    public static Class<?> sibling(Object object, String className) {
        return find(className, object.getClass().getClassLoader())
                .orElseThrow(() -> new IllegalStateException(className + " is missing"));
    }

    private static Class<?> classOf(Object target) {
        return target instanceof Class<?> named ? named : target.getClass();
    }

    private static @Nullable Field findField(Object target, String name) {
        for (Class<?> type = classOf(target); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name) && field.trySetAccessible()) {
                    return field;
                }
            }
        }
        return null;
    }

    /** The items of an array or of anything that can be iterated; none for null. */
    public static List<Object> items(@Nullable Object many) {
        List<Object> items = new ArrayList<>();
        if (many instanceof Object[] array) {
            Collections.addAll(items, array);
        } else if (many instanceof Iterable<?> iterable) {
            iterable.forEach(items::add);
        } else if (many instanceof Iterator<?> iterator) {
            iterator.forEachRemaining(items::add);
        } else if (many instanceof Enumeration<?> enumeration) {
            enumeration.asIterator().forEachRemaining(items::add);
        }
        return items;
    }

    private static boolean accepts(Class<?>[] parameters, @Nullable Object[] arguments) {
        if (parameters.length != arguments.length) {
            return false;
        }
        for (int i = 0; i < parameters.length; i++) {
            Class<?> wanted = parameters[i].isPrimitive()
                    ? MethodType.methodType(parameters[i]).wrap().returnType()
                    : parameters[i];
            if (arguments[i] == null ? parameters[i].isPrimitive() : !wanted.isInstance(arguments[i])) {
                return false;
            }
        }
        return true;
    }

    private static IllegalStateException failure(String what, Throwable thrown) {
        Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
        return new IllegalStateException(what + " failed with " + cause, cause);
    }

    /** Throws a checked exception that the caller cannot declare, such as either API's ServletException. */
    @SuppressWarnings("unchecked")
    public static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
