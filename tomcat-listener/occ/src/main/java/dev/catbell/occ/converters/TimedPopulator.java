package dev.catbell.occ.converters;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;

/** A populator that counts its calls and their time, which includes the converters that it calls. */
final class TimedPopulator<S, T> implements Populator<S, T> {
    private final Populator<? super S, ? super T> populator;
    private final String option;
    private final String name;
    private final LongAdder calls = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private final LongAdder recordedCalls = new LongAdder();
    private final LongAdder statements = new LongAdder();
    /** While the listener records SQL, this holds what gives the statements of the calling thread's request so far. */
    private volatile AtomicReference<?> counter = new AtomicReference<>();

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
        long before = statementsSoFar();
        long start = System.nanoTime();
        try {
            populator.populate(source, target);
        } finally {
            nanos.add(System.nanoTime() - start);
            calls.increment();
            long after = before < 0 ? -1 : statementsSoFar();
            if (after >= before && before >= 0) {
                recordedCalls.increment();
                statements.add(after - before);
            }
        }
    }

    PopulatorsMXBean.Timing timing(String converter) {
        return new PopulatorsMXBean.Timing(converter, option, name, calls.sum(), nanos.sum());
    }

    void countStatementsWith(AtomicReference<?> listeners) {
        recordedCalls.reset();
        statements.reset();
        counter = listeners;
    }

    PopulatorsMXBean.StatementCount statementCount(String converter) {
        return new PopulatorsMXBean.StatementCount(converter, option, name, recordedCalls.sum(), statements.sum());
    }

    private long statementsSoFar() {
        return counter.get() instanceof LongSupplier recorded ? recorded.getAsLong() : -1;
    }
}
