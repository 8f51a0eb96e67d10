package dev.catbell.listener.profile;

import dev.catbell.listener.stacks.Activity;
import dev.catbell.listener.stacks.ApplicationClasses;
import java.util.Random;

/** Feeds made-up samples to the totals: deep stacks whose upper halves hardly ever repeat. */
final class SimulatedStart {
    private static final int DEPTH = 160;

    private SimulatedStart() {}

    /** One sample in ten is a sleep in {@code shop.PriceImport.init}. Each stands for 25 ms. */
    static SampleTotals of(int samples) {
        Random random = new Random(1);
        SampleTotals totals = new SampleTotals();
        ApplicationClasses classes = new ApplicationClasses(name -> name.startsWith("shop."));
        StackTraceElement[] sleeping = {frame("java.lang.Thread", "sleep"), frame("shop.PriceImport", "init")};
        for (int sample = 0; sample < samples; sample++) {
            boolean sleeps = sample % 10 == 0;
            StackTraceElement[] stack = sleeps ? sleeping : new StackTraceElement[DEPTH];
            for (int depth = 0; !sleeps && depth < DEPTH; depth++) {
                // The JVM interns the names in its frames too.
                stack[depth] = depth < DEPTH / 2
                        ? frame(
                                ("shop.module" + random.nextInt(100) + ".Service" + random.nextInt(300)).intern(),
                                "load")
                        : frame("org.springframework.beans.factory.support.AbstractBeanFactory", "getBean");
            }
            totals.add(
                    "/shop",
                    stack,
                    StackReading.of(stack, sleeps ? Activity.SLEEPING : Activity.COMPUTING, classes),
                    classes,
                    25,
                    0);
        }
        return totals;
    }

    static StackTraceElement frame(String type, String method) {
        return new StackTraceElement(type, method, null, 1);
    }
}
