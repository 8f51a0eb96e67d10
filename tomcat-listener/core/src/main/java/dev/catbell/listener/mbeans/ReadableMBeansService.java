package dev.catbell.listener.mbeans;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.api.mbeans.ReadableMBeansMXBean;
import dev.catbell.listener.host.ListenerSettings;
import java.util.List;

/** {@code catbell:type=ReadableMBeans}. */
public final class ReadableMBeansService implements ReadableMBeansMXBean {
    private final PlatformMBeans mbeans;
    private final ListenerSettings settings;

    public ReadableMBeansService(PlatformMBeans mbeans, ListenerSettings settings) {
        this.mbeans = mbeans;
        this.settings = settings;
    }

    @Override
    public List<String> getDomains() {
        return domains().patterns();
    }

    @Override
    public MBeanListing list() {
        return mbeans.list(domains());
    }

    @Override
    public List<MBeanDescription> describe(String name, long patienceMillis) {
        return mbeans.describe(domains(), name, patienceMillis);
    }

    @Override
    public List<MBeanValue> read(String name, List<String> attributes, long patienceMillis) {
        return mbeans.read(domains(), name, attributes, patienceMillis);
    }

    /** Looked up each time, because SAP Commerce's config joins the settings only once its tenant runs. */
    private ReadableDomains domains() {
        return ReadableDomains.ownAnd(settings.list("readableDomains"));
    }
}
