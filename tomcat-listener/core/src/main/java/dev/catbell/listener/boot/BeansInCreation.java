package dev.catbell.listener.boot;

import dev.catbell.listener.host.Reflect;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * Tells which bean a context is making. Spring notes the singletons under way in a set without order, which is
 * exchanged for one of the JDK's that keeps it. So none of the listener's code runs for a bean.
 */
public final class BeansInCreation {
    private static final String FIELD = "singletonsCurrentlyInCreation";

    private volatile Set<String> names = Set.of();

    /** Call this before the context is refreshed, while no other thread knows it. */
    void follow(Object context) {
        Object factory = Reflect.get(context, "getBeanFactory");
        if (Reflect.field(factory, FIELD) instanceof Set<?> unordered && unordered.isEmpty()) {
            Set<String> ordered = new CopyOnWriteArraySet<>();
            Reflect.setField(factory, FIELD, ordered);
            names = ordered;
        }
    }

    /** The names at this moment, outermost first. */
    public List<String> now() {
        return new ArrayList<>(names);
    }

    /**
     * The innermost bean that a thread was making when its stack was read; null if none, or if that is in doubt.
     *
     * @param before what {@link #now} gave just before the stack was read
     */
    public @Nullable String innermost(List<String> before, StackTraceElement[] stack) {
        int creations = 0;
        for (StackTraceElement frame : stack) {
            if (frame.getMethodName().equals("doCreateBean")
                    || frame.getMethodName().equals("doGetObjectFromFactoryBean")) {
                creations++;
            }
        }
        // With more names than creations on this stack, another thread is making beans too.
        return before.isEmpty() || before.size() > creations || !before.equals(now())
                ? null
                : before.get(before.size() - 1);
    }
}
