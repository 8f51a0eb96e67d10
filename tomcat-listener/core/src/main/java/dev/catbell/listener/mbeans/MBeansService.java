package dev.catbell.listener.mbeans;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.common.mbeans.MBeanWriter;
import dev.catbell.listener.changes.ChangeHistory;
import java.util.List;

/** {@code catbell:type=MBeans}. */
public final class MBeansService implements MBeansMXBean {
    private final PlatformMBeans mbeans;
    private final ChangeHistory history;

    public MBeansService(PlatformMBeans mbeans, ChangeHistory history) {
        this.mbeans = mbeans;
        this.history = history;
    }

    @Override
    public List<String> getDomains() {
        return ReadableDomains.ALL.patterns();
    }

    @Override
    public MBeanListing list() {
        return mbeans.list(ReadableDomains.ALL);
    }

    @Override
    public List<MBeanDescription> describe(String name, long patienceMillis) {
        return mbeans.describe(ReadableDomains.ALL, name, patienceMillis);
    }

    @Override
    public List<MBeanValue> read(String name, List<String> attributes, long patienceMillis) {
        return mbeans.read(ReadableDomains.ALL, name, attributes, patienceMillis);
    }

    @Override
    public String write(String name, String attribute, String value, String author) {
        MBeanWriter writer = mbeans.writer((mbean, what) -> history.note(SET_EVENT, mbean, author, what));
        return PlatformMBeans.answer(
                () -> writer.set(requireNonNullElse(name, ""), attribute, requireNonNullElse(value, "")));
    }

    @Override
    public String call(String name, String operation, List<String> types, List<String> arguments, String author) {
        // The JDK refuses these to its readwrite role, and must not be got round through this MXBean.
        if ("getMBeansFromURL".equals(operation) || "addURL".equals(operation)) {
            throw new SecurityException("Catbell calls no operation that loads classes from a URL.");
        }
        MBeanWriter writer = mbeans.writer((mbean, what) -> history.note(CALL_EVENT, mbean, author, what));
        return PlatformMBeans.answer(() -> writer.call(
                requireNonNullElse(name, ""),
                operation,
                requireNonNullElse(types, List.of()),
                requireNonNullElse(arguments, List.of())));
    }
}
