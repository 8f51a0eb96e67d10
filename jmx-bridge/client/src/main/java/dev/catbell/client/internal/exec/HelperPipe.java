package dev.catbell.client.internal.exec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.Dialer;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.internal.exec.helper.ExecHelper;
import dev.catbell.common.exec.PipeFrame;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The frames to and from a helper. Calls may be made from several threads, and each ends when its thread is interrupted. */
final class HelperPipe {
    private static final int LARGEST_REPLY = 64 << 20;
    private static final Duration BETWEEN_HEARTBEATS = Duration.ofSeconds(10);
    /** Counted, and not timed, since this machine may have slept. */
    private static final int MOST_MISSED_HEARTBEATS = 6;

    private final ToolProcess process;
    private final Map<Integer, CompletableFuture<PipeFrame>> waiting = new ConcurrentHashMap<>();
    private final AtomicInteger lastId = new AtomicInteger();
    private final AtomicInteger missedHeartbeats = new AtomicInteger();
    private volatile @Nullable LinkException broken;

    HelperPipe(ToolProcess process) {
        this.process = process;
        process.repeat(BETWEEN_HEARTBEATS, this::beat);
        Future<?> unused = process.startReading(this::readAll);
    }

    /** Sends a frame, and gives the text of its reply. */
    String call(char kind, String text) {
        return await(send(kind, text.getBytes(UTF_8)));
    }

    CompletableFuture<PipeFrame> send(char kind, byte[] content) {
        int id = lastId.incrementAndGet();
        CompletableFuture<PipeFrame> reply = new CompletableFuture<>();
        waiting.put(id, reply);
        Future<?> unused = reply.whenComplete((frame, failure) -> waiting.remove(id));
        LinkException known = broken;
        if (known != null) {
            reply.completeExceptionally(known);
        }
        process.write(input -> {
            // A call that was given up must not be made late.
            if (!reply.isDone()) {
                new PipeFrame(id, kind, content).write(input);
            }
        });
        return reply;
    }

    static String await(CompletableFuture<PipeFrame> pending) {
        try {
            PipeFrame reply = pending.get();
            if (reply.kind() != PipeFrame.REPLY) {
                throw new LinkException(reply.text());
            }
            return reply.text();
        } catch (ExecutionException e) {
            throw new LinkException(String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
        } catch (InterruptedException e) {
            pending.cancel(false);
            throw ToolProcess.cancelled(e);
        }
    }

    /** Joins it to the listener. */
    Connection connect() {
        call(ExecHelper.CONNECT, "");
        return Dialer.over(request -> call(PipeFrame.REQUEST, request), process::close);
    }

    private void beat(OutputStream input) throws IOException {
        if (missedHeartbeats.incrementAndGet() > MOST_MISSED_HEARTBEATS) {
            fail("it has been silent for a minute");
        } else {
            new PipeFrame(0, PipeFrame.HEARTBEAT, new byte[0]).write(input);
        }
    }

    private boolean readAll(InputStream output) {
        try {
            for (PipeFrame frame = PipeFrame.read(output, LARGEST_REPLY);
                    frame != null;
                    frame = PipeFrame.read(output, LARGEST_REPLY)) {
                missedHeartbeats.set(0);
                CompletableFuture<PipeFrame> reply = waiting.get(frame.id());
                if (reply != null) {
                    reply.complete(frame);
                }
            }
            fail("it has ended");
        } catch (IOException e) {
            fail(requireNonNullElse(e.getMessage(), "a message was cut off"));
        }
        return true;
    }

    private void fail(String what) {
        LinkException failure = process.failure(what);
        broken = failure;
        waiting.values().forEach(reply -> reply.completeExceptionally(failure));
    }
}
