package dev.catbell.common.mbeans;

import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.management.ObjectName;

/**
 * Calls into MBeans, any of which may never return. Each runs on a thread of its own. One that is given up on is not
 * interrupted, because that would close the files and channels that its code is using. It is remembered instead, so
 * that asking again starts no second one, and their number is bounded.
 *
 * @param <T> what the calls give
 */
final class HangingCalls<T> {
    static final int MOST_FOR_AN_MBEAN = 8;
    static final int MOST_IN_ALL = 64;

    private static final int IDLE_SECONDS = 5;

    private final ExecutorService threads = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), new DaemonThreads("mbean"));
    private final Map<Key, Call<T>> running = new HashMap<>();

    private record Key(ObjectName mbean, String what) {}

    /** A call that has begun at a time of {@link System#nanoTime}. */
    record Call<T>(CompletableFuture<T> outcome, long begun) {
        /** Waits until the call has lasted so long; empty if it has not ended by then. */
        Optional<T> within(Duration patience) throws InterruptedException, ExecutionException {
            try {
                return Optional.of(outcome.get(begun + patience.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS));
            } catch (TimeoutException e) {
                return Optional.empty();
            }
        }
    }

    /**
     * Starts a call, or gives the same one if it still runs. Where too many run, it waits for room; empty if those have
     * all outlasted the patience.
     */
    synchronized Optional<Call<T>> start(ObjectName mbean, String what, Duration patience, Callable<T> work)
            throws InterruptedException {
        Key key = new Key(mbean, what);
        while (!running.containsKey(key)) {
            List<Call<T>> inTheWay = inTheWayOf(mbean);
            if (inTheWay.isEmpty()) {
                Call<T> call = new Call<>(new CompletableFuture<>(), System.nanoTime());
                threads.execute(() -> run(key, call, work));
                running.put(key, call);
                return Optional.of(call);
            }
            long now = System.nanoTime();
            long left = inTheWay.stream()
                    .mapToLong(call -> call.begun() + patience.toNanos() - now)
                    .max()
                    .orElse(0);
            if (left <= 0) {
                return Optional.empty();
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return Optional.ofNullable(running.get(key));
    }

    /** Interrupts what still runs. */
    void close() {
        threads.shutdownNow();
    }

    private List<Call<T>> inTheWayOf(ObjectName mbean) {
        List<Call<T>> own = running.entrySet().stream()
                .filter(call -> call.getKey().mbean().equals(mbean))
                .map(Map.Entry::getValue)
                .toList();
        if (own.size() >= MOST_FOR_AN_MBEAN) {
            return own;
        }
        return running.size() >= MOST_IN_ALL ? List.copyOf(running.values()) : List.of();
    }

    /** The call is forgotten before its outcome is told, so that whoever asks again gets a fresh answer. */
    private void run(Key key, Call<T> call, Callable<T> work) {
        try {
            T result = work.call();
            forget(key);
            call.outcome().complete(result);
        } catch (Throwable thrown) {
            forget(key);
            call.outcome().completeExceptionally(thrown);
        }
    }

    private synchronized void forget(Key key) {
        running.remove(key);
        notifyAll();
    }
}
