package dev.catbell.api.memory;

import java.util.List;

/**
 * The live objects of a heap at one moment.
 *
 * @param bytes of all, also of the classes that are not listed
 * @param classes the application's own and the largest of the others; the listener's are left out
 * @param holdings the sessions, caches and pools at that moment
 */
public record ClassHistogram(
        long time, long pauseMillis, long bytes, List<ClassCount> classes, List<Holding> holdings) {}
