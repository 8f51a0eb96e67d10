package dev.catbell.listener.threads;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.common.secrets.Secrets;
import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** {@code catbell:type=Threads}. ThreadInfo's own text would stop after eight frames. */
public final class ThreadsService implements ThreadsMXBean {
    @Override
    public String getDump() {
        ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
        Set<Long> deadlocked = Arrays.stream(requireNonNullElse(jvm.findDeadlockedThreads(), new long[0]))
                .boxed()
                .collect(Collectors.toSet());
        List<ThreadInfo> threads = new ArrayList<>(List.of(jvm.dumpAllThreads(true, true)));
        threads.sort(Comparator.comparing((ThreadInfo thread) -> !deadlocked.contains(thread.getThreadId()))
                .thenComparing(ThreadInfo::getThreadName));
        StringBuilder dump = new StringBuilder();
        if (!deadlocked.isEmpty()) {
            dump.append("DEADLOCK: the first ").append(deadlocked.size()).append(" threads wait for each other.\n\n");
        }
        threads.forEach(thread -> describe(thread, dump));
        return dump.toString();
    }

    private static void describe(ThreadInfo thread, StringBuilder dump) {
        dump.append('"')
                .append(Secrets.maskInside(thread.getThreadName()))
                .append("\" #")
                .append(thread.getThreadId());
        dump.append(thread.isDaemon() ? " daemon" : "")
                .append("\n   java.lang.Thread.State: ")
                .append(thread.getThreadState());
        if (thread.getLockName() != null) {
            dump.append(" on ").append(thread.getLockName());
        }
        if (thread.getLockOwnerName() != null) {
            dump.append(", held by \"")
                    .append(Secrets.maskInside(thread.getLockOwnerName()))
                    .append('"');
        }
        StackTraceElement[] frames = thread.getStackTrace();
        for (int depth = 0; depth < frames.length; depth++) {
            dump.append("\n\tat ").append(frames[depth]);
            for (MonitorInfo monitor : thread.getLockedMonitors()) {
                if (monitor.getLockedStackDepth() == depth) {
                    dump.append("\n\t- locked ").append(monitor);
                }
            }
        }
        for (LockInfo lock : thread.getLockedSynchronizers()) {
            dump.append("\n\t- holds ").append(lock);
        }
        dump.append("\n\n");
    }
}
