package dev.catbell.testkit.webapps.shop;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;

class Catalog implements CatalogMXBean, InitializingBean, DisposableBean {
    private static final String NAME = "catbell.actions:type=Catalog";

    @Override
    public String reindex(
            String catalog,
            int batchSize,
            Mode mode,
            boolean dryRun,
            @Nullable Double boost,
            List<String> languages,
            String password) {
        if (catalog.equals("unknown")) {
            throw new IllegalArgumentException("There is no catalog 'unknown'");
        }
        return "Indexed %s %d %s %b %s %s with password=%s"
                .formatted(catalog, batchSize, mode, dryRun, boost, languages, password);
    }

    @Override
    public void block(int seconds) throws InterruptedException {
        TimeUnit.SECONDS.sleep(seconds);
    }

    @Override
    public void afterPropertiesSet() throws JMException {
        destroy();
        ManagementFactory.getPlatformMBeanServer().registerMBean(this, new ObjectName(NAME));
    }

    @Override
    public void destroy() throws JMException {
        if (ManagementFactory.getPlatformMBeanServer().isRegistered(new ObjectName(NAME))) {
            ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(NAME));
        }
    }
}
