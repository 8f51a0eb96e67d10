package dev.catbell.client.internal.exec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.catbell.client.connect.LinkException;
import dev.catbell.common.process.ProcessLauncher;
import dev.catbell.common.threads.DaemonThreads;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A running tool. Reading or writing a pipe ignores an interrupt, so threads of its own do both, and callers only wait. */
final class ToolProcess implements AutoCloseable {
    private static final int LONGEST_OUTPUT_MEGABYTES = 64;
    private static final int LONGEST_LAST_WORDS = 4000;
    private static final int OUTPUT_SECONDS = 30;
    private static final int LAST_WORDS_MILLIS = 1000;
    private static final int EXIT_SECONDS = 3;

    private final String tool;
    private final Process process;
    private final ExecutorService reader = Executors.newSingleThreadExecutor(new DaemonThreads("tool-output"));
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(new DaemonThreads("tool-input"));
    private final StringBuilder errors = new StringBuilder();
    private final Thread errorReader;

    interface Read<T> {
        T from(InputStream output) throws IOException;
    }

    interface Write {
        void to(OutputStream input) throws IOException;
    }

    ToolProcess(String tool, Process process) {
        this.tool = tool;
        this.process = process;
        errorReader = DaemonThreads.start("tool-errors", this::keepErrors);
    }

    /** Writes in the background. A write that fails shows as the end of the output. */
    void write(Write write) {
        try {
            writer.execute(flushed(write));
        } catch (RejectedExecutionException closed) {
            // So does this.
        }
    }

    /** Runs work on the writing thread again and again, until this is closed. */
    void repeat(Duration pause, Write write) {
        Future<?> unused = writer.scheduleWithFixedDelay(
                flushed(write), pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Reads in the background. */
    <T> Future<T> startReading(Read<T> read) {
        return reader.submit(() -> read.from(process.getInputStream()));
    }

    /** Reads, for at most half a minute. */
    <T> T read(Read<T> read) {
        try {
            return startReading(read).get(OUTPUT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw failure(String.valueOf(requireNonNull(e.getCause()).getMessage()));
        } catch (TimeoutException e) {
            throw failure("it gave no answer within " + OUTPUT_SECONDS + " s");
        } catch (InterruptedException e) {
            kill();
            throw cancelled(e);
        }
    }

    /** All that it prints, if it succeeds. */
    String output() {
        write(OutputStream::close);
        return read(output -> {
            byte[] bytes = output.readNBytes(LONGEST_OUTPUT_MEGABYTES << 20);
            if (output.read() >= 0) {
                throw new IOException("its answer is larger than the limit of " + LONGEST_OUTPUT_MEGABYTES + " MB");
            }
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("it ended with status " + process.exitValue());
            }
            return new String(bytes, UTF_8);
        });
    }

    /** Some tools tell their failure on standard output. */
    void noteWords(String text) {
        synchronized (errors) {
            errors.append(text);
            errors.delete(0, Math.max(0, errors.length() - LONGEST_LAST_WORDS));
        }
    }

    /** What it said before an answer, such as a banner, explains no later failure. */
    void forgetWords() {
        synchronized (errors) {
            errors.setLength(0);
        }
    }

    /** Ends the tool, and explains what happened with its last words. */
    LinkException failure(String what) {
        close();
        try {
            errorReader.join(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (errors) {
            return new LinkException(ToolFailures.explain(tool, errors.toString(), what));
        }
    }

    static LinkException cancelled(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new LinkException("The wait was cancelled.", cause);
    }

    /** Ends its input, which ends the far side too. A tool that stays is killed. */
    @Override
    public void close() {
        write(OutputStream::close);
        writer.shutdown();
        reader.shutdown();
        CompletableFuture.delayedExecutor(EXIT_SECONDS, TimeUnit.SECONDS, Runnable::run)
                .execute(this::kill);
    }

    /** Closes it, and waits until it has ended. */
    void closeAndWait() {
        close();
        process.onExit().join();
    }

    private void kill() {
        ProcessLauncher.end(process);
    }

    private Runnable flushed(Write write) {
        return () -> {
            try {
                write.to(process.getOutputStream());
                process.getOutputStream().flush();
            } catch (IOException ended) {
                // The reader finds that out.
            }
        };
    }

    private void keepErrors() {
        char[] buffer = new char[LONGEST_LAST_WORDS];
        try (Reader text = new InputStreamReader(process.getErrorStream(), UTF_8)) {
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                noteWords(new String(buffer, 0, count));
            }
        } catch (IOException killed) {
            // What came before is kept.
        }
    }
}
