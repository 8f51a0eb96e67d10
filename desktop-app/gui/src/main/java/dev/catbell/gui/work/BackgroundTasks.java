package dev.catbell.gui.work;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.nio.file.InvalidPathException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import javafx.application.Platform;

/** Runs blocking work off the JavaFX thread, and hands its outcome back to that thread. */
public final class BackgroundTasks implements AutoCloseable {
    private final ExecutorService workers = Executors.newCachedThreadPool(new DaemonThreads("window"));
    private final Consumer<Throwable> onFailure;

    /** {@code onFailure} gets, on the JavaFX thread, each failure that the caller does not show by itself. */
    public BackgroundTasks(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    /** Work without a result. */
    public void run(Runnable work) {
        call(Executors.callable(work, true), done -> {});
    }

    /** Work whose failure takes the common path. */
    public <T> void call(Callable<T> work, Consumer<T> onDone) {
        submit(work, onDone, onFailure);
    }

    /** Work whose caller shows what went wrong. A failure that nobody foresaw takes the common path too. */
    public <T> void call(Callable<T> work, Consumer<T> onDone, Consumer<String> onProblem) {
        submit(work, onDone, failure -> {
            onProblem.accept(requireNonNullElse(failure.getMessage(), failure.toString()));
            if (!(failure instanceof CatbellException)) {
                onFailure.accept(failure);
            }
        });
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }

    private <T> void submit(Callable<T> work, Consumer<T> onDone, Consumer<Throwable> onError) {
        try {
            workers.execute(() -> {
                Runnable outcome = attempt(work, onDone, onError);
                if (!workers.isShutdown()) {
                    Platform.runLater(outcome);
                }
            });
        } catch (RejectedExecutionException quitting) {
            // Nobody is left to see the outcome.
        }
    }

    private static <T> Runnable attempt(Callable<T> work, Consumer<T> onDone, Consumer<Throwable> onError) {
        try {
            T result = work.call();
            return () -> onDone.accept(result);
        } catch (RejectedExecutionException sessionClosed) {
            return () -> onError.accept(
                    new CatbellException("The environment was closed meanwhile. Open it and try again."));
        } catch (InvalidPathException e) {
            return () ->
                    onError.accept(new CatbellException("'" + e.getInput() + "' is not a path. Check its spelling."));
        } catch (Exception | LinkageError | StackOverflowError e) {
            return () -> onError.accept(e);
        }
    }
}
