package dev.catbell.client.internal.exec.helper;

import dev.catbell.common.discovery.AttachFolder;
import dev.catbell.common.exec.MemoryLimit;
import dev.catbell.common.exec.NodeSocket;
import dev.catbell.common.exec.PipeFrame;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins its standard streams to a listener's socket, and before that attaches or detaches the listener if asked. It ends
 * when its input ends or falls silent, and when the server needs its memory.
 */
public final class ExecHelper extends Thread {
    /** Asks for the server's options that bear on attaching, one on each line. */
    public static final char OPTIONS = 'O';
    /** Adds to a file of the agent's folder: its name, a line feed, and the bytes. */
    public static final char WRITE = 'W';
    /** Has the server run the agent. The reply is the name of the agent's answer, a line feed, and its text. */
    public static final char LOAD = 'L';
    /** From its reply on, all frames go to the listener. */
    public static final char CONNECT = 'C';
    /** The name of its thread, by which it is told from a server. */
    public static final String THREAD = "catbell-helper";

    /** With those nested in them, all that its jar needs. */
    public static final List<Class<?>> CLASSES = List.of(
            ExecHelper.class,
            ServerJvm.class,
            AgentDelivery.class,
            PipeFrame.class,
            NodeSocket.class,
            MemoryLimit.class);

    private static final int LARGEST_FRAME = 1 << 20;
    private static final long SILENCE_NANOS = 60_000_000_000L;
    private static final int WATCH_MILLIS = 1000;
    private static final long LEAST_ROOM = 12 << 20;

    private final ServerJvm server;
    private final AgentDelivery delivery;
    private final InputStream in = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
    private final OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    private volatile long heard = System.nanoTime();

    private ExecHelper(ServerJvm server) {
        super(THREAD);
        this.server = server;
        delivery = new AgentDelivery(server);
    }

    /** Takes its own jar, which it deletes, and the server's process id and start time. */
    public static void main(String[] arguments) throws InterruptedException {
        new File(arguments[0]).delete();
        ExecHelper helper = new ExecHelper(new ServerJvm(arguments[1], arguments[2]));
        helper.start();
        while (true) {
            Thread.sleep(WATCH_MILLIS);
            MemoryLimit limit = MemoryLimit.of("self");
            if (limit != null && limit.room() < LEAST_ROOM) {
                helper.end("Catbell's helper has left, because the server is about to reach its memory limit.");
            } else if (System.nanoTime() - helper.heard > SILENCE_NANOS) {
                helper.end("Catbell's helper has left, because it heard nothing for a minute.");
            }
        }
    }

    @Override
    public void run() {
        try {
            for (PipeFrame frame = next(); frame != null; frame = next()) {
                heard = System.nanoTime();
                take(frame);
            }
            end("");
        } catch (Throwable e) {
            end("Catbell's helper failed: " + e);
        }
    }

    private @Nullable PipeFrame next() throws IOException {
        return PipeFrame.read(in, LARGEST_FRAME);
    }

    private void take(PipeFrame frame) throws IOException, InterruptedException {
        NodeSocket listener = null;
        String reply = "";
        try {
            switch (frame.kind()) {
                case OPTIONS -> reply = server.attachOptions();
                case WRITE -> delivery.write(frame.content());
                case LOAD -> reply = delivery.load(frame.text().equals(AttachFolder.DETACH));
                case CONNECT -> listener = server.connectToListener();
                default -> {}
            }
        } catch (IOException e) {
            frame.answer(PipeFrame.FAILURE, String.valueOf(e.getMessage())).write(out);
            return;
        }
        frame.answer(PipeFrame.REPLY, reply).write(out);
        if (listener != null) {
            join(listener);
        }
    }

    private void join(NodeSocket listener) throws IOException, InterruptedException {
        Thread replies = new Thread(THREAD) {
            @Override
            public void run() {
                try {
                    copy(listener.in(), out, false);
                } catch (ClosedChannelException appHasLeft) {
                    return;
                } catch (IOException closed) {
                    // It ends either way.
                }
                end("The listener has closed the connection: the server is stopping, or was detached.");
            }
        };
        replies.start();
        copy(in, listener.out(), true);
        // An ending JVM waits 300 ms for a thread that is still reading.
        listener.close();
        replies.join(WATCH_MILLIS);
        end("");
    }

    private void copy(InputStream from, OutputStream to, boolean fromApp) throws IOException {
        byte[] buffer = new byte[1 << 16];
        for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
            if (fromApp) {
                heard = System.nanoTime();
            }
            to.write(buffer, 0, count);
            to.flush();
        }
    }

    private void end(String why) {
        delivery.tidyUp();
        if (!why.isEmpty()) {
            System.err.println(why);
        }
        Runtime.getRuntime().halt(0);
    }
}
