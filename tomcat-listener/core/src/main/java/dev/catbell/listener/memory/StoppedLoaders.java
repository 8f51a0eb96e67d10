package dev.catbell.listener.memory;

import dev.catbell.api.memory.HeldLoader;
import dev.catbell.listener.host.ProcessMemory;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Remembers, without holding them, the class loaders of the webapps that have stopped. */
final class StoppedLoaders {
    private static final int MOST = 100;

    private final Scopes scopes;
    private final List<Seen> running = new ArrayList<>();
    private final List<Stopped> stopped = new ArrayList<>();

    private record Seen(String webapp, WeakReference<ClassLoader> loader) {}

    private record Stopped(Seen seen, long time, long collectionsBefore) {}

    StoppedLoaders(Scopes scopes) {
        this.scopes = scopes;
    }

    synchronized void update() {
        List<Scope> webapps = scopes.webapps();
        for (Seen seen : running) {
            if (webapps.stream().noneMatch(webapp -> seen.loader().refersTo(webapp.loader()))) {
                stopped.add(new Stopped(seen, System.currentTimeMillis(), wholeCollections()));
            }
        }
        running.clear();
        webapps.forEach(webapp -> running.add(new Seen(webapp.versionedName(), new WeakReference<>(webapp.loader()))));
        stopped.removeIf(one -> one.seen().loader().refersTo(null));
        stopped.subList(0, Math.max(0, stopped.size() - MOST)).clear();
    }

    synchronized boolean any() {
        update();
        return !stopped.isEmpty();
    }

    List<HeldLoader> held() {
        List<Stopped> candidates;
        synchronized (this) {
            update();
            candidates = List.copyOf(stopped);
        }
        List<HeldLoader> held = new ArrayList<>();
        for (Stopped one : candidates) {
            ClassLoader loader = one.seen().loader().get();
            if (loader != null) {
                LoaderHolders holders = new LoaderHolders(loader);
                // A concurrent one that ended after the stop may have begun before it.
                long since = wholeCollections() - one.collectionsBefore() - (isConcurrent() ? 1 : 0);
                held.add(new HeldLoader(
                        one.seen().webapp(), one.time(), Math.max(0, since), holders.seen(), holders.unseen()));
            }
        }
        return held;
    }

    /** Whether the collector is one for which counting the objects frees no class. */
    static boolean isConcurrent() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .anyMatch(collector -> collector.getName().endsWith("Cycles"));
    }

    private static long wholeCollections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> ProcessMemory.takesWholeHeap(collector.getName()))
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
