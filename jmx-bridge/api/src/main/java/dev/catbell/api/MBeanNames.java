package dev.catbell.api;

import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;

/**
 * Where the MXBeans are registered.
 *
 * <p>Whatever only reads is an attribute, because the JDK's {@code readonly} role may call no operation. Operations
 * throw {@link IllegalArgumentException} for bad input, {@link IllegalStateException} when the node cannot do it and
 * {@link SecurityException} when the node is read-only; the message names cause and remedy. Times are milliseconds
 * since 1970 by the clock of whoever made the record.
 */
public final class MBeanNames {
    /** The domain of Catbell's own MXBeans. */
    public static final String DOMAIN = "catbell";
    /** The domain in which applications register their custom actions. */
    public static final String ACTIONS_DOMAIN = "catbell.actions";

    private MBeanNames() {}

    /** The name for an interface of this module: {@code NodeMXBean} is {@code catbell:type=Node}. */
    public static ObjectName of(Class<?> mxbean) {
        try {
            return new ObjectName(DOMAIN, "type", mxbean.getSimpleName().replace("MXBean", ""));
        } catch (MalformedObjectNameException e) {
            throw new IllegalArgumentException(mxbean + " is not one of Catbell's MXBeans", e);
        }
    }
}
