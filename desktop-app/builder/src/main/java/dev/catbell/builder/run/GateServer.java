package dev.catbell.builder.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.builder.gate.GateClient;
import dev.catbell.common.threads.DaemonThreads;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;

/** The runner's end of the talk with {@link GateClient}: a port on loopback that answers those who know its token. */
final class GateServer implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 30_000;

    private final ServerSocket socket;
    private final String token = UUID.randomUUID().toString();
    private final UnaryOperator<List<String>> answers;
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    /** The tool goes on when {@code answers} returns, and is held until the end if it is cancelled. */
    GateServer(UnaryOperator<List<String>> answers) throws IOException {
        this.socket = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        this.answers = answers;
        DaemonThreads.start("gate", this::accept);
    }

    /** What the tool needs in its environment. */
    Map<String, String> variables() {
        return Map.of(GateClient.ADDRESS, socket.getLocalPort() + " " + token);
    }

    @Override
    public void close() throws IOException {
        closed.complete(null);
        socket.close();
    }

    private void accept() {
        try {
            while (true) {
                Socket tool = socket.accept();
                DaemonThreads.start("gate", () -> answer(tool));
            }
        } catch (IOException ended) {
            // The tool has ended.
        }
    }

    private void answer(Socket tool) {
        try (tool) {
            tool.setSoTimeout(PATIENCE_MILLIS);
            DataInputStream in = new DataInputStream(new BufferedInputStream(tool.getInputStream()));
            if (MessageDigest.isEqual(in.readUTF().getBytes(UTF_8), token.getBytes(UTF_8))) {
                GateClient.write(
                        answerTo(GateClient.read(in)),
                        new DataOutputStream(new BufferedOutputStream(tool.getOutputStream())));
            }
        } catch (IOException | CancellationException stopped) {
            // Without an answer, the tool fails the step that it asked about.
        }
    }

    private List<String> answerTo(List<String> question) {
        try {
            return answers.apply(question);
        } catch (CancellationException stopped) {
            // The tool is about to be ended. Failing its step first would print errors that hide the real one.
            closed.join();
            throw stopped;
        }
    }
}
