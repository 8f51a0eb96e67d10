package dev.catbell.common.mbeans;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;

/** Finds what a collection that an MBean takes must hold. JMX does not tell, but inside the server its class does. */
final class ItemTypes {
    private ItemTypes() {}

    /** For one parameter of a method with these types. Nothing from outside the server, or where no such method is. */
    static Optional<Class<?>> of(
            MBeanServerConnection connection, ObjectName mbean, String method, List<String> types, int parameter) {
        if (!(connection instanceof MBeanServer server) || !TypedText.isCollection(types.get(parameter))) {
            return Optional.empty();
        }
        try {
            Class<?> owner =
                    Class.forName(server.getMBeanInfo(mbean).getClassName(), false, server.getClassLoaderFor(mbean));
            // The class that Spring makes for a proxy repeats the methods without their type arguments.
            for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
                for (Method candidate : type.getMethods()) {
                    if (candidate.getName().equals(method)
                            && Stream.of(candidate.getParameterTypes())
                                    .map(Class::getName)
                                    .toList()
                                    .equals(types)
                            && candidate.getGenericParameterTypes()[parameter] instanceof ParameterizedType generic) {
                        return classOf(generic.getActualTypeArguments()[0]);
                    }
                }
            }
            return Optional.empty();
        } catch (JMException | ClassNotFoundException | LinkageError | TypeNotPresentException outOfSight) {
            return Optional.empty();
        }
    }

    private static Optional<Class<?>> classOf(Type type) {
        if (type instanceof WildcardType wildcard) {
            return classOf(
                    wildcard.getLowerBounds().length > 0 ? wildcard.getLowerBounds()[0] : wildcard.getUpperBounds()[0]);
        }
        if (type instanceof ParameterizedType generic) {
            return classOf(generic.getRawType());
        }
        return type instanceof Class<?> plain ? Optional.of(plain) : Optional.empty();
    }
}
