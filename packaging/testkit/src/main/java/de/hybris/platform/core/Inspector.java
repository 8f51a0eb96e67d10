package de.hybris.platform.core;

import de.hybris.platform.regioncache.StandInCacheController;
import dev.catbell.testkit.standin.StandInMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.impl.Log4jContextFactory;

/** Lets a test look into the stand-in. The real platform has nothing like it. */
final class Inspector implements StandInMXBean {
    static void register() {
        try {
            ManagementFactory.getPlatformMBeanServer().registerMBean(new Inspector(), new ObjectName(NAME));
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<String> getThreadsWithTenant() {
        return Registry.threadsWithTenant();
    }

    @Override
    public int getLogContexts() {
        return ((Log4jContextFactory) LogManager.getFactory())
                .getSelector()
                .getLoggerContexts()
                .size();
    }

    @Override
    public String parameter(String key) {
        return Registry.getMasterTenant().getConfig().getParameter(key);
    }

    @Override
    public void overwrite(String key, String value) {
        Registry.getMasterTenant().getConfig().setParameter(key, value);
    }

    @Override
    public void loadEntity(String key) {
        Registry.getSingletonGlobalApplicationContext()
                .getBean(StandInCacheController.class)
                .loadEntity(key);
    }

    @Override
    public void stopTenant() {
        Registry.getMasterTenant().stop();
    }
}
