package dev.catbell.listener.startup;

import java.lang.management.ManagementFactory;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.Notification;
import javax.management.NotificationListener;
import org.apache.catalina.util.ServerInfo;
import org.jspecify.annotations.Nullable;

/**
 * Tells when Tomcat registers a webapp's MBean. Tomcat 8.5 announces a deployed webapp to its listeners only after
 * starting it, but registers the MBean just before, on the same thread.
 */
final class WebModuleRegistrations implements NotificationListener {
    private final Runnable onRegistration;

    WebModuleRegistrations(Runnable onRegistration) {
        this.onRegistration = onRegistration;
    }

    /** Does nothing on later Tomcats, which announce a webapp in time. */
    void listen() {
        try {
            if (ServerInfo.getServerNumber().startsWith("8.")) {
                ManagementFactory.getPlatformMBeanServer()
                        .addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, this, null, null);
            }
        } catch (InstanceNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    void close() {
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .removeNotificationListener(MBeanServerDelegate.DELEGATE_NAME, this);
        } catch (JMException neverListened) {
            // Then there is nothing to remove.
        }
    }

    @Override
    public void handleNotification(Notification notification, @Nullable Object handback) {
        if (notification instanceof MBeanServerNotification change
                && change.getType().equals(MBeanServerNotification.REGISTRATION_NOTIFICATION)
                && "WebModule".equals(change.getMBeanName().getKeyProperty("j2eeType"))) {
            onRegistration.run();
        }
    }
}
