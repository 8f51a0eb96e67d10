package dev.catbell.occ.converters;

import dev.catbell.occ.fields.OptionDeriver;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ListableBeanFactory;

/** Publishes the time and calls of every converter bean's populators, and the option rules, over JMX. */
public final class PopulatorMonitor implements PopulatorsMXBean, InitializingBean, DisposableBean {
    private static final Log LOG = LogFactory.getLog(PopulatorMonitor.class);

    private static final String LISTENERS_HOOK = "dev.catbell.jdbc.Hook1";

    private final AtomicLong counted = new AtomicLong();
    private final ListableBeanFactory beans;
    private final String objectName;
    private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    private @Nullable ObjectName registered;

    /** Watches the beans of a context and of its parents. */
    public PopulatorMonitor(ListableBeanFactory beans, String contextPath) {
        this.beans = beans;
        this.objectName = "catbell:type=Populators,webapp=" + ObjectName.quote(contextPath);
    }

    @Override
    public List<Timing> getPopulators() {
        return describeAll(TimedPopulator::timing);
    }

    @Override
    public List<StatementCount> getStatements() {
        return describeAll(TimedPopulator::statementCount).stream()
                .filter(count -> count.calls() > 0)
                .toList();
    }

    @Override
    public void countStatements(long recording) {
        if (counted.getAndSet(recording) == recording) {
            return;
        }
        try {
            if (Class.forName(LISTENERS_HOOK, true, null).getField("STATEMENTS").get(null)
                    instanceof AtomicReference<?> counter) {
                forEach((populator, converter) -> populator.countStatementsWith(counter));
            }
        } catch (ReflectiveOperationException noRecording) {
            // The listener puts the class there when it first records.
        }
    }

    @Override
    public List<OptionRule> getOptionRules() {
        return Arrays.stream(namesOf(OptionDeriver.class))
                .map(name -> (OptionDeriver<?>) beans.getBean(name))
                .flatMap(deriver -> deriver.rules().asMap().entrySet().stream())
                .map(rule -> new OptionRule(rule.getKey(), rule.getValue()))
                .toList();
    }

    @Override
    public void afterPropertiesSet() {
        try {
            registered = server.registerMBean(this, new ObjectName(objectName)).getObjectName();
        } catch (JMException e) {
            // Two versions of a webapp can run side by side. The shop matters more than its timings.
            LOG.warn("Populator timings are not published as " + objectName + ": " + e);
        }
    }

    @Override
    public void destroy() throws JMException {
        if (registered != null && server.isRegistered(registered)) {
            server.unregisterMBean(registered);
        }
    }

    private <R> List<R> describeAll(BiFunction<TimedPopulator<?, ?>, String, R> describe) {
        List<R> rows = new ArrayList<>();
        forEach((populator, converter) -> rows.add(describe.apply(populator, converter)));
        return rows;
    }

    private void forEach(BiConsumer<TimedPopulator<?, ?>, String> action) {
        for (String name : namesOf(PopulatingConverter.class)) {
            ((PopulatingConverter<?, ?>) beans.getBean(name))
                    .timedPopulators()
                    .forEach(populator -> action.accept(populator, name));
        }
        for (String name : namesOf(ConfigurablePopulator.class)) {
            ((ConfigurablePopulator<?, ?, ?>) beans.getBean(name))
                    .timedPopulators()
                    .forEach(populator -> action.accept(populator, name));
        }
    }

    private String[] namesOf(Class<?> type) {
        return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, false, false);
    }
}
