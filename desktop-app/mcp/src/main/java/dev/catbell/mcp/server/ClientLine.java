package dev.catbell.mcp.server;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransportProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * The transport over standard input and output. The SDK's own loses answers that are ready at the same moment, ends at a
 * line that it cannot read, and knows neither cancellation nor batches.
 */
final class ClientLine implements McpServerTransportProvider {
    /** How long the calls that are under way get once the input has ended. */
    private static final Duration LAST_CALLS = Duration.ofMinutes(1);

    private final ObjectMapper json;
    private final InputStream in;
    private final ClientOutput output;
    private @Nullable McpServerSession session;

    ClientLine(ObjectMapper json, InputStream in, OutputStream out) {
        this.json = json;
        this.in = in;
        this.output = new ClientOutput(json, out);
    }

    @Override
    public void setSessionFactory(McpServerSession.Factory sessions) {
        session = sessions.create(output);
    }

    @Override
    public Mono<Void> notifyClients(String method, Object parameters) {
        return requireNonNull(session).sendNotification(method, parameters);
    }

    @Override
    public Mono<Void> closeGracefully() {
        return Mono.empty();
    }

    /**
     * Returns when the client has closed the input, and its last calls are answered.
     *
     * @param uninterruptible the tools that must run to their end once they have begun
     * @throws CatbellException if the input cannot be read, or the output cannot be written
     */
    void serve(Set<String> uninterruptible) throws InterruptedException {
        try (RunningCalls calls = new RunningCalls()) {
            Dispatcher dispatcher = new Dispatcher(json, requireNonNull(session), output, calls, uninterruptible);
            // On a thread of its own, because nothing ends a read of standard input when the output fails.
            CompletableFuture<Void> input =
                    CompletableFuture.runAsync(() -> readAll(dispatcher), work -> DaemonThreads.start("input", work));
            CompletableFuture.anyOf(input, output.failure()).get();
            if (!output.failure().isDone()) {
                calls.awaitAll(LAST_CALLS);
            }
        } catch (ExecutionException e) {
            throw new CatbellException(
                    "Standard input cannot be read (" + e.getCause() + "). Start the server again.", e);
        }
        if (output.failure().isDone()) {
            IOException failure = output.failure().join();
            throw new CatbellException(
                    "Standard output cannot be written (" + failure.getMessage()
                            + "), so the session has ended. Start the server again.",
                    failure);
        }
    }

    private void readAll(Dispatcher dispatcher) {
        InputLines lines = new InputLines(in);
        try {
            for (InputLines.Line line = lines.next(); line != null; line = lines.next()) {
                dispatcher.take(line);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
