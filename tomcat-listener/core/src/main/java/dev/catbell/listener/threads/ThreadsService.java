package dev.catbell.listener.threads;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.listener.host.RequestValues;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.profile.ApplicationClasses;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Threads}. ThreadInfo's own text would stop after eight frames. */
public final class ThreadsService implements ThreadsMXBean {
    /** Fewer than for a summary, because a dump has whole stacks with their monitors. */
    private static final int THREADS_PER_PAUSE = 16;

    private static final long SHORTEST_REUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** However often the attribute is read, making summaries takes at most this share of the time. */
    private static final int REUSE_FACTOR = 200;

    private final Scopes scopes;
    private final ProcessorMeter meter;
    private final Supplier<List<BlindSpot>> blindSpots;
    private @Nullable ThreadSummary recent;
    private @Nullable ProcessorTimes recentTimes;
    private long recentUntil;

    /** Takes what tells of threads that the JVM does not list. */
    public ThreadsService(Scopes scopes, ProcessorMeter meter, Supplier<List<BlindSpot>> blindSpots) {
        this.scopes = scopes;
        this.meter = meter;
        this.blindSpots = blindSpots;
    }

    @Override
    public ThreadSummary summarize() {
        ProcessorTimes earlier = meter.awaitEarlierReading();
        // The stacks are read afterwards, since reading them stops the threads that are being measured.
        ProcessorTimes later = ProcessorTimes.now();
        ThreadSummary summary =
                new ThreadSummarizer(ApplicationClasses.of(scopes)).summarize(earlier, later, blindSpots.get());
        // So that the next summary does not measure this one's work and pauses.
        meter.read();
        return summary;
    }

    /** It does not wait: processor time is measured from the reading before, or at first from the JVM's start. */
    @Override
    public synchronized ThreadSummary getRecentSummary() {
        long began = System.nanoTime();
        if (recent == null || began - recentUntil >= 0) {
            long uptime = TimeUnit.MILLISECONDS.toNanos(
                    ManagementFactory.getRuntimeMXBean().getUptime());
            ProcessorTimes earlier = requireNonNullElse(recentTimes, new ProcessorTimes(began - uptime, Map.of()));
            ProcessorTimes later = ProcessorTimes.now();
            recent = new ThreadSummarizer(ApplicationClasses.of(scopes)).summarize(earlier, later, blindSpots.get());
            recentTimes = later;
            recentUntil = began + Math.max(SHORTEST_REUSE_NANOS, (System.nanoTime() - began) * REUSE_FACTOR);
        }
        return recent;
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return blindSpots.get();
    }

    @Override
    public String getDump() {
        ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
        Set<Long> deadlocked = Arrays.stream(requireNonNullElse(jvm.findDeadlockedThreads(), new long[0]))
                .boxed()
                .collect(Collectors.toSet());
        List<ThreadInfo> threads = readStacks(jvm);
        Map<Long, Set<String>> awaitedLocksByOwner = threads.stream()
                .filter(thread -> thread.getLockOwnerName() != null && thread.getThreadState() != Thread.State.BLOCKED)
                .collect(Collectors.groupingBy(
                        ThreadInfo::getLockOwnerId, Collectors.mapping(ThreadInfo::getLockName, Collectors.toSet())));
        threads.sort(Comparator.comparing((ThreadInfo thread) -> !deadlocked.contains(thread.getThreadId()))
                .thenComparing(ThreadInfo::getThreadName));
        StringBuilder dump = new StringBuilder();
        if (!deadlocked.isEmpty()) {
            dump.append("DEADLOCK: the first ").append(deadlocked.size()).append(" threads wait for each other.\n\n");
        }
        threads.forEach(
                thread -> describe(thread, awaitedLocksByOwner.getOrDefault(thread.getThreadId(), Set.of()), dump));
        blindSpots.get().forEach(spot -> dump.append(spot.describe()).append('\n'));
        return dump.toString();
    }

    /** It does not ask for the java.util.concurrent locks that each thread holds: the JVM would walk the whole heap. */
    private static List<ThreadInfo> readStacks(ThreadMXBean jvm) {
        return ThreadInfos.read(jvm.getAllThreadIds(), THREADS_PER_PAUSE, some -> jvm.getThreadInfo(some, true, false));
    }

    private static void describe(ThreadInfo thread, Set<String> awaitedLocks, StringBuilder dump) {
        dump.append('"')
                .append(RequestValues.maskThreadName(thread.getThreadName()))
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
                    .append(RequestValues.maskThreadName(thread.getLockOwnerName()))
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
        for (String lock : awaitedLocks) {
            dump.append("\n\t- holds ").append(lock);
        }
        dump.append("\n\n");
    }
}
