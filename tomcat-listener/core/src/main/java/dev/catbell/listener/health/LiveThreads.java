package dev.catbell.listener.health;

import java.util.Arrays;
import java.util.List;

/** Lists the platform threads without pausing the JVM. */
final class LiveThreads {
    private LiveThreads() {}

    static List<Thread> all() {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] threads = new Thread[2 * root.activeCount() + 16];
        return Arrays.asList(threads).subList(0, root.enumerate(threads));
    }
}
