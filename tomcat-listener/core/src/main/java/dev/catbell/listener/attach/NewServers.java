package dev.catbell.listener.attach;

import dev.catbell.listener.host.Reflect;
import java.lang.management.ManagementFactory;
import java.util.function.Consumer;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.NotificationListener;
import org.apache.catalina.Server;
import org.apache.tomcat.util.modeler.Registry;

/**
 * Hears of each new server as it initialises, on the thread that starts it. The first thing that a server does is to
 * register itself as an MBean, even where Spring Boot has given Tomcat a registry that ignores the call.
 */
public final class NewServers {
    private static final String REGISTRY = "registry";

    private NewServers() {}

    /** Begins to watch, and gives what ends that. */
    public static Runnable watch(Consumer<Server> created) {
        Object registry = Reflect.field(Registry.class, REGISTRY);
        // By name, because Tomcat 8.5 has no such class.
        if (registry == null || !Reflect.isA(registry, ".NoDescriptorRegistry")) {
            return watchMBeans(created);
        }
        Reflect.setField(Registry.class, REGISTRY, new ReportingRegistry(created));
        return () -> Reflect.setField(Registry.class, REGISTRY, registry);
    }

    private static Runnable watchMBeans(Consumer<Server> created) {
        NotificationListener listener = (notification, handback) -> {
            if (notification instanceof MBeanServerNotification event
                    && event.getType().equals(MBeanServerNotification.REGISTRATION_NOTIFICATION)
                    && event.getMBeanName().getKeyPropertyListString().equals("type=Server")) {
                ServerFinder.behind(event.getMBeanName()).ifPresent(created);
            }
        };
        MBeanServer mbeans = ManagementFactory.getPlatformMBeanServer();
        try {
            mbeans.addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, listener, null, null);
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
        return () -> {
            try {
                mbeans.removeNotificationListener(MBeanServerDelegate.DELEGATE_NAME, listener);
            } catch (JMException e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
