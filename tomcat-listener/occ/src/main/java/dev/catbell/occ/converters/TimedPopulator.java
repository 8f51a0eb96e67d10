package dev.catbell.occ.converters;

import java.util.concurrent.atomic.LongAdder;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;

/** A populator that counts its calls and their time, which includes the converters that it calls. */
final class TimedPopulator<S, T> implements Populator<S, T> {
    private final Populator<? super S, ? super T> populator;
    private final String option;
    private final String name;
    private final LongAdder calls = new LongAdder();
    private final LongAdder nanos = new LongAdder();

    TimedPopulator(Populator<? super S, ? super T> populator, String option, int index) {
        this.populator = populator;
        this.option = option;
        Class<?> type = AopProxyUtils.ultimateTargetClass(populator);
        this.name = type.isHidden() || type.isAnonymousClass()
                ? ClassUtils.getShortName(type.getNestHost()) + "#" + (index + 1)
                : ClassUtils.getUserClass(type).getSimpleName();
    }

    @Override
    public void populate(S source, T target) {
        long start = System.nanoTime();
        try {
            populator.populate(source, target);
        } finally {
            nanos.add(System.nanoTime() - start);
            calls.increment();
        }
    }

    PopulatorsMXBean.Timing timing(String converter) {
        return new PopulatorsMXBean.Timing(converter, option, name, calls.sum(), nanos.sum());
    }
}
