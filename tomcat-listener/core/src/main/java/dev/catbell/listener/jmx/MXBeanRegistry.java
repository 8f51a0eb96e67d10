package dev.catbell.listener.jmx;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.ServerLog;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.management.InstanceAlreadyExistsException;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanNotificationInfo;
import javax.management.Notification;

/** The listener's MXBeans in the JVM's MBean server. */
public final class MXBeanRegistry {
    private final Map<Class<?>, GuardedMXBean<?>> registered = new ConcurrentHashMap<>();
    private final BooleanSupplier readOnly;
    private final Supplier<KnownSecrets> secrets;
    private NodeState announced = NodeState.STARTING;
    private long notifications;

    public MXBeanRegistry(BooleanSupplier readOnly, Supplier<KnownSecrets> secrets) {
        this.secrets = secrets;
        this.readOnly = readOnly;
    }

    /** Has the JVM's MBean server made on another core, while Tomcat reads its configuration and the listener is wired. */
    public static void prepareServer(ServerLog log) {
        Thread thread = new DaemonThreads("mbean-server")
                .newThread(() -> log.guard("prepare the MBean server", ManagementFactory::getPlatformMBeanServer));
        // The JDK looks there for the class that javax.management.builder.initial names.
        thread.setContextClassLoader(Thread.currentThread().getContextClassLoader());
        thread.start();
    }

    /** Registers the node, unless another listener in this JVM has. Whoever has the name is the one that runs. */
    public boolean claim(NodeMXBean node) {
        MBeanNotificationInfo states = new MBeanNotificationInfo(
                new String[] {NodeMXBean.STATE_NOTIFICATION},
                Notification.class.getName(),
                "The node's state has changed");
        return register(
                NodeMXBean.class, new GuardedMXBean<>(NodeMXBean.class, node, readOnly, answer -> answer, states));
    }

    public <T> void add(Class<T> type, T implementation) {
        register(type, new GuardedMXBean<>(type, implementation, readOnly, answer -> answer));
    }

    /** Adds an MXBean whose answers quote the application. The config's secrets are masked in all of them. */
    public <T> void addMasked(Class<T> type, T implementation) {
        register(
                type,
                new GuardedMXBean<>(type, implementation, readOnly, answer -> AnswerMasks.mask(answer, secrets.get())));
    }

    public void remove(Class<?> type) {
        try {
            if (registered.remove(type) != null) {
                ManagementFactory.getPlatformMBeanServer().unregisterMBean(MBeanNames.of(type));
            }
        } catch (InstanceNotFoundException removedByAConsole) {
            // Gone is what was wanted.
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Removes the node last, since its name keeps another listener from starting. */
    public void removeAll() {
        for (Class<?> type : List.copyOf(registered.keySet())) {
            if (type != NodeMXBean.class) {
                remove(type);
            }
        }
        remove(NodeMXBean.class);
    }

    /** Sends a notification if the state is another than at the last call. */
    public synchronized void announce(NodeMXBean node) {
        GuardedMXBean<?> emitter = registered.get(NodeMXBean.class);
        NodeState state = node.getState();
        if (emitter != null && state != announced) {
            announced = state;
            Notification notification = new Notification(
                    NodeMXBean.STATE_NOTIFICATION,
                    MBeanNames.of(NodeMXBean.class),
                    ++notifications,
                    node.getName() + " is " + state);
            notification.setUserData(state.name());
            emitter.sendNotification(notification);
        }
    }

    private boolean register(Class<?> type, GuardedMXBean<?> mbean) {
        try {
            ManagementFactory.getPlatformMBeanServer().registerMBean(mbean, MBeanNames.of(type));
            mbean.registered();
            registered.put(type, mbean);
            return true;
        } catch (InstanceAlreadyExistsException taken) {
            return false;
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }
}
