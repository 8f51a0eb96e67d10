package dev.catbell.client.internal.readings;

import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.LockWait;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.threads.internal.NodeThreads;
import dev.catbell.common.threads.ConnectionHolders;
import org.jspecify.annotations.Nullable;

/** Threads and their places as JSON. */
final class ThreadJson {

    private ThreadJson() {}

    /** The keys {@code activity}, {@code frame} and {@code own}, which are null where there is no place. */
    static JsonObject of(@Nullable CodePlace place) {
        return JsonObject.of("activity", place == null ? null : place.activity())
                .and("frame", place == null || place.frame().isEmpty() ? null : place.frame())
                .and("own", place == null ? null : place.own());
    }

    static JsonObject of(JsonObject json, NodeThreads threads) {
        ThreadSummary summary = threads.summary();
        return json.andTime("time", summary.time())
                .and("threads", summary.threads())
                .and("idle", summary.idle())
                .andEach(
                        "deadlocks",
                        summary.deadlocks(),
                        deadlock -> deadlock.cycle().stream()
                                .map(ThreadJson::ofWait)
                                .toList())
                .andEach("blockers", summary.blockers(), ThreadJson::ofHolder)
                .andEach("busiest", summary.busiest(), ThreadJson::ofBusy)
                .and("measuredMillis", summary.measuredMillis())
                .andEach("stacks", summary.stacks(), ThreadJson::ofStack)
                .andEach("connectionHolders", threads.holders().holders(), ThreadJson::ofConnectionHolder)
                .and("connectionRemarks", threads.remarks());
    }

    private static JsonObject ofConnectionHolder(ConnectionHolders.Holder holder) {
        return JsonObject.of("count", holder.threads().count())
                .and("threads", holder.threads().names())
                .and("activity", holder.threads().activity())
                .and("frame", holder.threads().frame())
                .and("guess", holder.sign().isGuess())
                .and("reason", holder.sign().describe());
    }

    private static JsonObject ofWait(LockWait wait) {
        return JsonObject.of("thread", wait.thread())
                .and("lock", wait.lock())
                .and("owner", wait.owner())
                .andAll(of(wait.place()));
    }

    private static JsonObject ofHolder(LockHolder holder) {
        return JsonObject.of("thread", holder.thread())
                .and("lock", holder.lock())
                .andAll(of(holder.place()))
                .and("waiting", holder.waiting())
                .and("waiters", holder.waiters())
                .and("waitersFrame", holder.waitersPlace().frame())
                .and("waitingThere", holder.waitingThere());
    }

    private static JsonObject ofBusy(BusyThread busy) {
        return JsonObject.of("thread", busy.thread())
                .and("percent", busy.percent())
                .andAll(of(busy.place()));
    }

    private static JsonObject ofStack(FoldedStack stack) {
        return JsonObject.of("count", stack.count())
                .and("idle", stack.idle())
                .andAll(of(stack.place()))
                .and("threads", stack.threads())
                .and("frames", stack.frames());
    }
}
