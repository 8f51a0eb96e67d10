package dev.catbell.listener.host;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.management.JMException;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;

/** Reads the JVM's MBeans, which may go at any moment. */
public final class MBeans {
    private MBeans() {}

    /** The names that match a pattern, in order. */
    public static SortedSet<ObjectName> names(String pattern) {
        try {
            return new TreeSet<>(ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName(pattern), null));
        } catch (MalformedObjectNameException e) {
            throw new IllegalArgumentException(pattern, e);
        }
    }

    /** An attribute; empty if it or its MBean is not there. */
    public static Optional<Object> attribute(ObjectName name, String attribute) {
        try {
            return Optional.ofNullable(
                    ManagementFactory.getPlatformMBeanServer().getAttribute(name, attribute));
        } catch (JMException gone) {
            return Optional.empty();
        }
    }

    /** The loader of an MBean's class. */
    public static Optional<ClassLoader> loader(ObjectName name) {
        try {
            return Optional.ofNullable(
                    ManagementFactory.getPlatformMBeanServer().getClassLoaderFor(name));
        } catch (JMException gone) {
            return Optional.empty();
        }
    }

    /** The value of one key of a name, unquoted. */
    public static Optional<String> key(ObjectName name, String key) {
        return Optional.ofNullable(name.getKeyProperty(key))
                .map(value -> value.startsWith("\"") ? ObjectName.unquote(value) : value);
    }
}
