package dev.catbell.client.connect;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import org.jspecify.annotations.Nullable;

/** A node answered, and its answer is an error. */
public final class NodeRefusal extends CatbellException {
    private static final long serialVersionUID = 1L;

    private final boolean forbidden;

    private final boolean missing;

    private NodeRefusal(String message, boolean forbidden, boolean missing) {
        super(message);
        this.forbidden = forbidden;
        this.missing = missing;
    }

    /** From the class name and the message of what the node threw. */
    static NodeRefusal of(String type, @Nullable String message, Class<?> mxbean) {
        if (type.endsWith("InstanceNotFoundException")) {
            return new NodeRefusal(
                    mxbean == NodeMXBean.class
                            ? "This JVM answers, but has no Catbell listener. Run 'catbell install DIR' on it and restart it."
                                    + " Until then, only the MBean browser works on it."
                            : "This node's listener has no " + MBeanNames.of(mxbean)
                                    + ". If it is running, update it with 'catbell install DIR'.",
                    false,
                    true);
        }
        String reason = message == null ? type : Secrets.maskInside(message);
        // Jolokia has no exception of its own for an operation that is not there.
        if (type.endsWith("AttributeNotFoundException")
                || type.endsWith("NoSuchMethodException")
                || reason.matches("(?s)No operation \\w+ found on MBean.*")) {
            return new NodeRefusal(
                    "This node's listener is too old for that. Update it with 'catbell install DIR'.", false, true);
        }
        // The JDK's own words for its readonly role, and Jolokia's for its read-only token.
        boolean byRole = reason.startsWith("Access denied") || reason.contains("is forbidden for");
        return new NodeRefusal(
                byRole ? "This login may only read. Use one with write access." : reason,
                type.endsWith("SecurityException"),
                false);
    }

    /** Whether the node lacks the MXBean, attribute or operation, as a listener of an earlier release does. */
    public boolean missing() {
        return missing;
    }

    /** Whether the login or the node is read-only. */
    public boolean forbidden() {
        return forbidden;
    }

    String reason() {
        return requireNonNullElse(getMessage(), "");
    }
}
