package dev.catbell.listener.stacks;

import java.util.Arrays;
import java.util.List;

/** Lists the platform threads without pausing the JVM. */
public final class LiveThreads {
    private LiveThreads() {}

    public static List<Thread> all() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] threads = new Thread[2 * root.activeCount() + 16];
        return Arrays.asList(threads).subList(0, root.enumerate(threads));
    }
}
