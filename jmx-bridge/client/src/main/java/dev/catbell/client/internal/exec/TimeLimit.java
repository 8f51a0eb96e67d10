package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.LinkException;
import dev.catbell.common.text.Durations;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gives work that waits for a tool a deadline, at which it is interrupted. */
final class TimeLimit {
    private TimeLimit() {}

    static <T> T call(Duration timeout, Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        DaemonThreads.start("tool", task);
        try {
            return task.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (TimeoutException e) {
            throw new LinkException(
                    "No answer within " + Durations.format(timeout)
                            + ", so Catbell cannot tell what came of it. Try again, with a longer --timeout.",
                    e);
        } catch (InterruptedException e) {
            throw ToolProcess.cancelled(e);
        } finally {
            task.cancel(true);
        }
    }
}
