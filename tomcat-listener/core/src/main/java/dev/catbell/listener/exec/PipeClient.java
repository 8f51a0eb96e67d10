package dev.catbell.listener.exec;

import dev.catbell.common.exec.NodeSocket;
import dev.catbell.common.exec.PipeFrame;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.http.CallerAccess;
import dev.catbell.listener.http.LazyJolokiaAgent;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Answers one app's frames. Calls run side by side, so that a slow one holds up neither the others nor the heartbeat. */
final class PipeClient implements Runnable {
    private final NodeSocket socket;
    private final Executor calls;
    private final LazyJolokiaAgent jolokia;

    PipeClient(NodeSocket socket, Executor calls, LazyJolokiaAgent jolokia) {
        this.socket = socket;
        this.calls = calls;
        this.jolokia = jolokia;
    }

    @Override
    public void run() {
        try (socket) {
            for (PipeFrame frame = next(); frame != null; frame = next()) {
                take(frame);
            }
        } catch (IOException gone) {
            // The app opens another pipe.
        }
    }

    private @Nullable PipeFrame next() throws IOException {
        return PipeFrame.read(socket.in(), LazyJolokiaAgent.LARGEST_REQUEST);
    }

    private void take(PipeFrame frame) throws IOException {
        if (frame.kind() == PipeFrame.HEARTBEAT) {
            frame.answer(PipeFrame.REPLY, "").write(socket.out());
            return;
        }
        try {
            calls.execute(() -> answer(frame));
        } catch (RejectedExecutionException | OutOfMemoryError busy) {
            frame.answer(PipeFrame.FAILURE, "The node is busy with earlier calls, or short of threads. Try again.")
                    .write(socket.out());
        }
    }

    private void answer(PipeFrame frame) {
        try {
            reply(frame).write(socket.out());
        } catch (IOException | OutOfMemoryError gone) {
            // The app's deadline ends its wait.
        }
    }

    private PipeFrame reply(PipeFrame frame) {
        if (frame.kind() != PipeFrame.REQUEST) {
            return frame.answer(PipeFrame.FAILURE, "This node's listener is too old for that. Update it.");
        }
        try {
            return frame.answer(
                    PipeFrame.REPLY,
                    jolokia.post(frame.text(), Map.of(), new CallerAccess(false, CallerAccess.Way.PIPE))
                            .json()
                            .toJSONString());
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            return frame.answer(PipeFrame.FAILURE, "The node could not answer: " + Secrets.maskInside(e.toString()));
        }
    }
}
