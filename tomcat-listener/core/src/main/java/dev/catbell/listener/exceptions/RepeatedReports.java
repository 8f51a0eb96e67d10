package dev.catbell.listener.exceptions;

import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Recognises an exception that was counted already. One is often logged, thrown on, logged by Tomcat, and then seen to
 * escape. It is not thread-safe.
 */
final class RepeatedReports {
    private static final int REMEMBERED = 512;
    private static final long LONGEST_GAP_MILLIS = 60_000;

    private final Map<Identity, Reports> byException = new LinkedHashMap<>();

    /** The JVM throws one shared object without a trace for a frequent exception, so there the thread counts too. */
    private record Identity(int hash, int thread) {}

    /** The reference is weak, because an exception holds a webapp's classes. */
    private record Reports(WeakReference<Throwable> root, long time, GroupKey group, Set<Integer> sources) {}

    /**
     * Notes a report, and tells the group of an earlier one of the same occurrence. A second report from one source is
     * a new occurrence, since applications throw the same object again.
     *
     * @param thread empty unless the exception may be shared between threads
     */
    Optional<GroupKey> earlierGroup(Throwable root, String thread, String source, long time, GroupKey group) {
        Identity identity = new Identity(System.identityHashCode(root), thread.hashCode());
        Reports known = byException.get(identity);
        if (known != null
                && known.root().refersTo(root)
                && time - known.time() < LONGEST_GAP_MILLIS
                && known.sources().add(source.hashCode())) {
            return Optional.of(known.group());
        }
        byException.remove(identity);
        byException.put(
                identity,
                new Reports(new WeakReference<>(root), time, group, new HashSet<>(Set.of(source.hashCode()))));
        if (byException.size() > REMEMBERED) {
            byException.remove(byException.keySet().iterator().next());
        }
        return Optional.empty();
    }
}
