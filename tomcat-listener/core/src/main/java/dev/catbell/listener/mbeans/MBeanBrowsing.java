package dev.catbell.listener.mbeans;

import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.api.mbeans.ReadableMBeansMXBean;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.jmx.MXBeanRegistry;

/** The server's other MBeans: all of them for JMX, and the readable ones for HTTP and the relay. */
public final class MBeanBrowsing implements Feature {
    private final ListenerSettings settings;
    private final PlatformMBeans platform;
    private final ChangeHistory history;

    public MBeanBrowsing(ListenerSettings settings, ConfigValues config, ChangeHistory history) {
        this.settings = settings;
        this.history = history;
        platform = new PlatformMBeans(config);
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(MBeansMXBean.class, new MBeansService(platform, history));
        mbeans.add(ReadableMBeansMXBean.class, new ReadableMBeansService(platform, settings));
    }

    @Override
    public void close() {
        platform.close();
    }
}
