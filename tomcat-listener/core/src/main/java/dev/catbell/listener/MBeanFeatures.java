package dev.catbell.listener;

import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.jmx.MXBeanRegistry;
/** The listener's components for the server's other MBeans, wired together. */
final class MBeanFeatures {
    MBeanFeatures(
            ListenerSettings settings, NodeIdentity identity, ConfigValues config, ChangeHistory history, ServerLog log) {}

    void register(MXBeanRegistry mbeans) {}
}
