package dev.catbell.shop.trouble;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import javax.management.JMException;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.stereotype.Component;

/** Turns the shop's troubles on and off. They end by themselves after a while, in case nobody ends them. */
@Component
class TroubleAction extends StandardMBean implements TroubleMXBean, InitializingBean, DisposableBean {

    private static final String NAME = "catbell.actions:name=Trouble";
    private static final Duration LONGEST = Duration.ofMinutes(10);
    private static final List<String> PARAMETERS = List.of("slowCalls", "errors", "drainedPool");
    private static final List<String> DESCRIPTIONS = List.of(
            "The tax service takes seconds to answer",
            "The tax service fails now and then",
            "An export takes every database connection, and keeps it");

    private final TaxService taxes;
    private final OrderExport export;

    TroubleAction(TaxService taxes, OrderExport export) {
        super(TroubleMXBean.class, true);
        this.taxes = taxes;
        this.export = export;
    }

    @Override
    public String start(boolean slowCalls, boolean errors, boolean drainedPool) {
        if (!slowCalls && !errors && !drainedPool) {
            throw new IllegalArgumentException("Choose at least one kind of trouble.");
        }
        end();
        taxes.misbehave(slowCalls, errors, LONGEST);
        if (drainedPool) {
            export.start(LONGEST);
        }
        return "The trouble has begun. It ends with Trouble.end, or in " + LONGEST.toMinutes() + " minutes.";
    }

    @Override
    public String end() {
        taxes.misbehave(false, false, Duration.ZERO);
        export.stop();
        return "The trouble has ended.";
    }

    @Override
    public void afterPropertiesSet() throws JMException {
        ManagementFactory.getPlatformMBeanServer().registerMBean(this, new ObjectName(NAME));
    }

    @Override
    public void destroy() throws JMException {
        end();
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(NAME));
    }

    @Override
    protected String getDescription(MBeanInfo info) {
        return "Trouble in the demo shop";
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation) {
        return operation.getName().equals("start") ? "Makes trouble, to be found under Health" : "Ends the trouble";
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return DESCRIPTIONS.get(index);
    }

    @Override
    protected String getParameterName(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return PARAMETERS.get(index);
    }
}
