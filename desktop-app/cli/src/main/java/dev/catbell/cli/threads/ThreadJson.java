package dev.catbell.cli.threads;

import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.LockWait;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.internal.output.JsonObject;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Threads and their places as JSON. */
public final class ThreadJson {

    private ThreadJson() {}

    /** The keys {@code activity}, {@code frame} and {@code own}, which are null where there is no place. */
    public static JsonObject of(@Nullable CodePlace place) {
        return JsonObject.of("activity", place == null ? null : place.activity())
                .and("frame", place == null || place.frame().isEmpty() ? null : place.frame())
                .and("own", place == null ? null : place.own());
    }

    static JsonObject of(String node, ThreadSummary summary) {
        return JsonObject.of("node", node)
                .andTime("time", summary.time())
                .and("threads", summary.threads())
                .and("idle", summary.idle())
                .and("deadlocks", each(summary.deadlocks(), deadlock -> each(deadlock.cycle(), ThreadJson::ofWait)))
                .and("blockers", each(summary.blockers(), ThreadJson::ofHolder))
                .and("busiest", each(summary.busiest(), ThreadJson::ofBusy))
                .and("measuredMillis", summary.measuredMillis())
                .and("stacks", each(summary.stacks(), ThreadJson::ofStack));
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

    private static <T> List<Object> each(List<T> items, Function<T, Object> describe) {
        return items.stream().map(describe).toList();
    }
}
