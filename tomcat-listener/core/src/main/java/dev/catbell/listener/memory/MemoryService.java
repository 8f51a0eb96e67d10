package dev.catbell.listener.memory;

import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.HealthReading;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.memory.ClassHistogram;
import dev.catbell.api.memory.HeldLoader;
import dev.catbell.api.memory.Holding;
import dev.catbell.api.memory.MemoryState;
import dev.catbell.api.memory.MemoryUseMXBean;
import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.DiagnosticCommands;
import dev.catbell.listener.host.Headroom;
import dev.catbell.listener.host.ProcessMemory;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.stacks.ApplicationClasses;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;

/** {@code catbell:type=MemoryUse}. */
public final class MemoryService implements MemoryUseMXBean, Feature {
    /** The JVM's text has a line for each class that has objects, and is copied once. */
    private static final int BYTES_PER_CLASS = 100;

    private final Scopes scopes;
    private final HealthMXBean health;
    private final CachesMXBean caches;
    private final ChangeHistory history;
    private final StoppedLoaders loaders;
    private final Semaphore counting = new Semaphore(1);

    public MemoryService(Scopes scopes, HealthMXBean health, CachesMXBean caches, ChangeHistory history) {
        this.scopes = scopes;
        this.health = health;
        this.caches = caches;
        this.history = history;
        loaders = new StoppedLoaders(scopes);
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(MemoryUseMXBean.class, this);
    }

    @Override
    public void webappsChanged() {
        loaders.update();
    }

    @Override
    public MemoryState getState() {
        List<HealthPoint> points = health.getHistory();
        MemoryUsage metaspace = ProcessMemory.metaspace();
        Optional<MemoryLimit> container = ProcessMemory.limit();
        return new MemoryState(
                points.isEmpty() ? -1 : points.get(points.size() - 1).heapAfterCollection(),
                Runtime.getRuntime().maxMemory(),
                metaspace.getUsed(),
                metaspace.getMax(),
                ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .filter(pool -> pool.getName().equals("direct"))
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .findFirst()
                        .orElse(-1),
                ManagementFactory.getThreadMXBean().getThreadCount(),
                ProcessMemory.resident(),
                container.map(MemoryLimit::used).orElse(-1L),
                container.map(MemoryLimit::limit).orElse(-1L));
    }

    @Override
    public List<HeldLoader> heldLoaders() {
        return loaders.held();
    }

    @Override
    public ClassHistogram takeHistogram(String author) {
        String shortage = Headroom.shortage(
                (long) ManagementFactory.getClassLoadingMXBean().getLoadedClassCount() * BYTES_PER_CLASS
                        + Budget.ANSWER.bytes(),
                Headroom.FOR_NEW_CLASSES);
        if (shortage != null) {
            throw new IllegalStateException(
                    "The node's " + shortage + ". The JDK's 'jcmd PID GC.class_histogram' needs none of that memory.");
        }
        if (!counting.tryAcquire()) {
            throw new IllegalStateException("Somebody else is counting this node's objects. Try again in a moment.");
        }
        try {
            if (StoppedLoaders.isConcurrent() && loaders.any()) {
                // It runs beside the application. Unlike System.gc(), no option turns it off.
                DiagnosticCommands.run("gcRun", null);
            }
            long began = System.nanoTime();
            String text = DiagnosticCommands.run("gcClassHistogram", new String[0]);
            long pause = Math.max(1, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began));
            history.note(
                    "histogram", "heap", author, "It paused the server for " + Durations.formatMillis(pause) + ".");
            HistogramText.Counts counts = HistogramText.parse(text, ApplicationClasses.of(scopes));
            if (counts.classes().isEmpty()) {
                throw new IllegalStateException(
                        "This JVM's class histogram is not in HotSpot's form. Take a heap dump instead.");
            }
            return new ClassHistogram(System.currentTimeMillis(), pause, counts.bytes(), counts.classes(), holdings());
        } catch (JMException e) {
            throw new IllegalStateException(
                    "This JVM gives no class histogram: it lacks the modules jdk.management and jdk.jfr, or is not HotSpot.",
                    e);
        } finally {
            counting.release();
        }
    }

    private List<Holding> holdings() {
        List<Holding> holdings = new ArrayList<>();
        for (Scope webapp : scopes.webapps()) {
            Object manager = webapp.context().getManager();
            if (manager != null && Reflect.field(manager, "sessions") instanceof Map<?, ?> inMemory) {
                holdings.add(new Holding("the sessions of " + webapp.versionedName(), inMemory.size(), -1));
            }
        }
        caches.getCaches().stream()
                .filter(cache -> cache.size() >= 0)
                .forEach(cache -> holdings.add(new Holding(
                        "the " + cache.unit() + " of the cache " + cache.name() + " in " + cache.scope(),
                        cache.size(),
                        Math.max(-1, cache.limit()))));
        HealthReading reading = health.getReading();
        for (PoolUse pool : reading == null ? List.<PoolUse>of() : reading.databasePools()) {
            holdings.add(new Holding("the connections in use of the pool " + pool.name(), pool.busy(), pool.limit()));
        }
        holdings.add(
                new Holding("the threads", ManagementFactory.getThreadMXBean().getThreadCount(), -1));
        return holdings;
    }
}
