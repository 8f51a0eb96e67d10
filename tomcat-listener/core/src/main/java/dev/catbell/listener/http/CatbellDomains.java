package dev.catbell.listener.http;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.mbeans.MBeansMXBean;
import javax.management.ObjectName;
import org.jolokia.server.core.restrictor.AllowAllRestrictor;
import org.jolokia.server.core.util.RequestType;

/**
 * Keeps Jolokia to Catbell's two domains, and to reading attributes and calling operations. Jolokia masks nothing, so
 * the operator's further domains are read through {@code catbell:type=ReadableMBeans} alone.
 */
final class CatbellDomains extends AllowAllRestrictor {
    /** Its operations lead to every other MBean. */
    static final ObjectName JMX_ONLY = MBeanNames.of(MBeansMXBean.class);

    static boolean contain(ObjectName name) {
        return name.getDomain().equals(MBeanNames.DOMAIN) || name.getDomain().equals(MBeanNames.ACTIONS_DOMAIN);
    }

    @Override
    public boolean isTypeAllowed(RequestType type) {
        return type != RequestType.WRITE && type != RequestType.NOTIFICATION;
    }

    @Override
    public boolean isAttributeReadAllowed(ObjectName name, String attribute) {
        return contain(name);
    }

    @Override
    public boolean isAttributeWriteAllowed(ObjectName name, String attribute) {
        return false;
    }

    @Override
    public boolean isOperationAllowed(ObjectName name, String operation) {
        return contain(name) && !name.equals(JMX_ONLY);
    }

    @Override
    public boolean isObjectNameHidden(ObjectName name) {
        return !contain(name);
    }
}
