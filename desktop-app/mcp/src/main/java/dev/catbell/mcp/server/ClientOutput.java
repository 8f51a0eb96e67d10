package dev.catbell.mcp.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.client.internal.text.PrintableText;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.McpServerTransport;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import reactor.core.publisher.Mono;

/** The way from the SDK's session to the client: one whole line at a time, from any thread. */
final class ClientOutput implements McpServerTransport {
    private final ObjectMapper json;
    private final OutputStream out;
    private final CompletableFuture<IOException> failure = new CompletableFuture<>();

    /** Takes the response to one request instead of the output, so that it can be dropped or joined with others. */
    record Recipient(Consumer<JSONRPCResponse> taker) {}

    ClientOutput(ObjectMapper json, OutputStream out) {
        this.json = json;
        this.out = out;
    }

    /** Completes when a write has failed. */
    CompletableFuture<IOException> failure() {
        return failure;
    }

    synchronized void write(Object message) {
        try {
            out.write((PrintableText.of(json.writeValueAsString(message)) + "\n").getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            failure.complete(e);
        }
    }

    @Override
    public Mono<Void> sendMessage(JSONRPCMessage message) {
        return Mono.deferContextual(context -> {
            if (message instanceof JSONRPCResponse response && context.hasKey(Recipient.class)) {
                context.get(Recipient.class).taker().accept(response);
            } else {
                write(message);
            }
            return Mono.empty();
        });
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
        return json.convertValue(data, json.constructType(type.getType()));
    }

    @Override
    public Mono<Void> closeGracefully() {
        return Mono.empty();
    }
}
