package de.hybris.platform.core;

import de.hybris.platform.util.Config;
import de.hybris.platform.util.config.ConfigIntf;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;
import org.springframework.context.support.GenericApplicationContext;

/** Stand-in. It prints when it is created and started, and when its config changes, so that tests can tell. */
public final class MasterTenant implements Tenant {
    private static final String MBEAN = "hybris:tenantscope=Master Tenant,main=Cache Main";

    private final ConfigIntf config = new LiveConfig(Path.of(System.getProperty("catalina.base"), "hybris"));
    private GenericApplicationContext core;

    MasterTenant() {
        System.out.println("Stand-in: master tenant created");
        config.registerConfigChangeListener((key, value) -> System.out.println("Stand-in: " + key + " changed "
                + (Registry.hasCurrentTenant() ? "to " + Config.getParameter(key) : "without a tenant")));
    }

    @Override
    public ConfigIntf getConfig() {
        return config;
    }

    /** Loads the Spring file that each extension names in {@code <extension>.application-context}. */
    synchronized void start() {
        if (core != null) {
            return;
        }
        System.out.println("Stand-in: master tenant started");
        core = new GenericApplicationContext(Registry.getSingletonGlobalApplicationContext());
        core.setClassLoader(MasterTenant.class.getClassLoader());
        XmlBeanDefinitionReader reader = new XmlBeanDefinitionReader(core);
        config.getAllParameters().forEach((key, file) -> {
            if (key.endsWith(".application-context")) {
                reader.loadBeanDefinitions("classpath:" + file);
            }
        });
        core.refresh();
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .registerMBean(new StandardMBean((Runnable) this::stop, Runnable.class), new ObjectName(MBEAN));
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    synchronized void stop() {
        core.close();
        core = null;
        try {
            ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(MBEAN));
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    synchronized GenericApplicationContext core() {
        return core;
    }
}
