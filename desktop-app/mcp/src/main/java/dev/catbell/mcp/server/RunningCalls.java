package dev.catbell.mcp.server;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The calls of tools that have not been answered yet. Each has a thread, so that it can be stopped by an interrupt. */
final class RunningCalls implements AutoCloseable {
    /** Further calls wait for their turn. */
    private static final int MOST_THREADS = 64;

    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            MOST_THREADS, MOST_THREADS, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), new DaemonThreads("tool"));
    private final Set<Call> calls = ConcurrentHashMap.newKeySet();

    private record Call(JsonNode id, FutureTask<Boolean> work, boolean interruptible, CompletableFuture<?> answer) {}

    RunningCalls() {
        threads.allowCoreThreadTimeOut(true);
    }

    /** Runs some work that completes the answer. */
    void start(JsonNode id, boolean interruptible, CompletableFuture<?> answer, Runnable work) {
        Call call = new Call(id, new FutureTask<>(work, true), interruptible, answer);
        calls.add(call);
        CompletableFuture<?> unused = answer.whenComplete((done, failure) -> calls.remove(call));
        threads.execute(call.work());
    }

    /** Stops a call, which then gets no answer. One that is over, or unknown, is passed over as the protocol asks. */
    void cancel(JsonNode id) {
        for (Call call : calls) {
            if (call.id().equals(id)) {
                call.answer().cancel(false);
                call.work().cancel(call.interruptible());
            }
        }
    }

    /** Returns when every call is over and its answer is written, or the time is up. */
    void awaitAll(Duration patience) throws InterruptedException {
        threads.shutdown();
        threads.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
