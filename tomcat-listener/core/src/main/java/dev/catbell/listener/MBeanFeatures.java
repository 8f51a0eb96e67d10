package dev.catbell.listener;

import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.api.mbeans.ReadableMBeansMXBean;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.mbeans.MBeansService;
import dev.catbell.listener.mbeans.PlatformMBeans;
import dev.catbell.listener.mbeans.ReadableMBeansService;

/** The listener's components for the server's other MBeans, wired together. */
final class MBeanFeatures {
    private final ListenerSettings settings;
    private final ConfigValues config;
    private final ChangeHistory history;

    MBeanFeatures(ListenerSettings settings, ConfigValues config, ChangeHistory history) {
        this.settings = settings;
        this.config = config;
        this.history = history;
    }

    void register(MXBeanRegistry mbeans) {
        PlatformMBeans platform = new PlatformMBeans(config);
        mbeans.add(MBeansMXBean.class, new MBeansService(platform, history));
        mbeans.add(ReadableMBeansMXBean.class, new ReadableMBeansService(platform, settings));
        mbeans.afterRemoval(platform::close);
    }
}
