package dev.catbell.listener.jmx;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.MBeanNames;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.JMException;
import javax.management.MBeanException;
import javax.management.MBeanInfo;
import javax.management.MBeanNotificationInfo;
import javax.management.NotificationBroadcasterSupport;
import javax.management.ReflectionException;
import org.jspecify.annotations.Nullable;

/**
 * What is registered for each MXBean. It holds the one check for read-only nodes and for room in memory, lets only JDK exceptions out, and
 * leaves the costly introspection to the first client rather than to the server's start.
 */
final class GuardedMXBean<T> extends NotificationBroadcasterSupport implements DynamicMBean {
    private final Class<T> type;
    private final T implementation;
    private final BooleanSupplier readOnly;
    private final UnaryOperator<@Nullable Object> masking;
    private final RoomPolicy room;
    private volatile @Nullable Thread registering = Thread.currentThread();
    private @Nullable DescribedMXBean described;

    GuardedMXBean(
            Class<T> type,
            T implementation,
            BooleanSupplier readOnly,
            UnaryOperator<@Nullable Object> masking,
            MBeanNotificationInfo... notifications) {
        super(notifications);
        this.type = type;
        this.implementation = implementation;
        this.readOnly = readOnly;
        this.masking = masking;
        room = new RoomPolicy(type);
    }

    void registered() {
        registering = null;
    }

    @Override
    public MBeanInfo getMBeanInfo() {
        if (Thread.currentThread().equals(registering)) {
            // The MBean server asks only for the class name, and keeps nothing.
            return new MBeanInfo(type.getName(), "", null, null, null, null);
        }
        MBeanInfo info = described().getMBeanInfo();
        return new MBeanInfo(
                type.getName(),
                info.getDescription(),
                info.getAttributes(),
                null,
                info.getOperations(),
                getNotificationInfo(),
                info.getDescriptor());
    }

    @Override
    public @Nullable Object getAttribute(String name)
            throws AttributeNotFoundException, MBeanException, ReflectionException {
        try {
            room.checkAttribute(name);
            return masking.apply(described().getAttribute(name));
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            throw plain(e);
        }
    }

    @Override
    public AttributeList getAttributes(String[] names) {
        // Read by name, so that the tail's Collecting always comes before its Recent, which then starts nothing.
        List<String> asked = List.of(names);
        List<Attribute> values = new ArrayList<>();
        for (String name : asked.stream().sorted().toList()) {
            try {
                values.add(new Attribute(name, getAttribute(name)));
            } catch (JMException | RuntimeException leftOut) {
                // As JMX has it: the caller asks for that one alone to hear why.
            }
        }
        values.sort(Comparator.comparingInt(value -> asked.indexOf(value.getName())));
        return new AttributeList(values);
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
        throw new AttributeNotFoundException("No attribute of Catbell's can be written. Use the operations.");
    }

    @Override
    public AttributeList setAttributes(AttributeList attributes) {
        return new AttributeList();
    }

    @Override
    public @Nullable Object invoke(String operation, Object[] arguments, String[] signature)
            throws MBeanException, ReflectionException {
        if (readOnly.getAsBoolean() && !ReadOnlyPolicy.allowsOnNode(MBeanNames.of(type), operation)) {
            throw ReadOnlyPolicy.nodeRefusal();
        }
        try {
            room.checkOperation(operation);
            return masking.apply(described().invoke(operation, arguments, signature));
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            throw plain(e);
        }
    }

    private synchronized DescribedMXBean described() {
        if (described == null) {
            described = new DescribedMXBean(implementation, type);
        }
        return described;
    }

    /** The client has none of our classes, nor a webapp's, so no cause goes along. */
    private static RuntimeException plain(Throwable thrown) {
        String message = requireNonNullElse(thrown.getMessage(), thrown.toString());
        if (thrown instanceof SecurityException) {
            return new SecurityException(message);
        }
        if (thrown instanceof CatbellException || thrown instanceof IllegalArgumentException) {
            return new IllegalArgumentException(message);
        }
        return new IllegalStateException(
                Secrets.maskInside(thrown instanceof IllegalStateException ? message : thrown.toString()));
    }
}
