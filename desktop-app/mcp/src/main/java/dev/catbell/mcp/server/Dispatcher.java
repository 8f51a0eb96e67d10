package dev.catbell.mcp.server;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.common.secrets.Secrets;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCNotification;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/** Hands each line of the client to the SDK's session, and sees to it that each request gets one answer. */
final class Dispatcher {
    /** The one version of the protocol that has batches. */
    private static final String BATCHING_VERSION = ProtocolVersions.MCP_2025_03_26;

    private static final String CANCELLED = "notifications/cancelled";

    private final ObjectMapper json;
    private final McpServerSession session;
    private final ClientOutput output;
    private final RunningCalls calls;
    private final Set<String> uninterruptible;

    /** The SDK would run the calls that came too early on the thread that reads the input. */
    private final CompletableFuture<Boolean> initialized = new CompletableFuture<>();

    private volatile String version = "";

    /** {@code uninterruptible} names the tools that must run to their end once they have begun. */
    Dispatcher(
            ObjectMapper json,
            McpServerSession session,
            ClientOutput output,
            RunningCalls calls,
            Set<String> uninterruptible) {
        this.json = json;
        this.session = session;
        this.output = output;
        this.calls = calls;
        this.uninterruptible = uninterruptible;
    }

    void take(InputLines.Line line) {
        if (line.tooLong()) {
            output.write(error(
                    idAtTheStartOf(line),
                    ErrorCodes.INVALID_REQUEST,
                    "The line is longer than the limit of " + InputLines.LONGEST_MEGABYTES
                            + " MB. Send less in one call."));
            return;
        }
        JsonNode message;
        try {
            message = json.reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(line.bytes());
        } catch (IOException e) {
            output.write(
                    error(
                            NullNode.instance,
                            ErrorCodes.PARSE_ERROR,
                            "The line is not a JSON-RPC message. This command is for an MCP client to start; see 'catbell mcp --help'."));
            return;
        }
        if (message.isArray()) {
            takeBatch(message);
        } else if (!message.isMissingNode()) {
            answerTo(message).ifPresent(answer -> {
                CompletableFuture<Void> unused = answer.thenAccept(output::write);
            });
        }
    }

    private void takeBatch(JsonNode batch) {
        if (batch.isEmpty() || !version.equals(BATCHING_VERSION)) {
            output.write(error(
                    NullNode.instance,
                    ErrorCodes.INVALID_REQUEST,
                    batch.isEmpty()
                            ? "The batch is empty."
                            : "Only version " + BATCHING_VERSION
                                    + " of the protocol has batches. Send each message on a line of its own."));
            return;
        }
        List<CompletableFuture<Object>> answers = batch.valueStream()
                .flatMap(message -> answerTo(message).stream())
                .toList();
        CompletableFuture<Void> unused = CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new))
                .whenComplete((done, cancelled) -> {
                    List<Object> given = answers.stream()
                            .filter(answer -> !answer.isCancelled())
                            .map(CompletableFuture::join)
                            .toList();
                    if (!given.isEmpty()) {
                        output.write(given);
                    }
                });
    }

    /** Empty for a message that takes no answer. */
    private Optional<CompletableFuture<Object>> answerTo(JsonNode message) {
        JsonNode id = message.path("id");
        boolean identified = id.isTextual() || (id.isIntegralNumber() && id.canConvertToLong());
        if (!message.has("method") && (message.has("result") || message.has("error"))) {
            // This server asks the client nothing, and two sides must not answer each other's errors for ever.
            return Optional.empty();
        }
        if (!message.path("method").isTextual()
                || !message.path("jsonrpc").asText().equals(McpSchema.JSONRPC_VERSION)
                || (message.has("id") && !identified)) {
            return Optional.of(CompletableFuture.completedFuture(error(
                    identified ? id : NullNode.instance,
                    ErrorCodes.INVALID_REQUEST,
                    "A request needs \"jsonrpc\": \"2.0\", a method, and a text or a whole number as its id.")));
        }
        if (identified) {
            return Optional.of(request(message));
        }
        notification(message);
        return Optional.empty();
    }

    private CompletableFuture<Object> request(JsonNode message) {
        String method = message.path("method").asText();
        CompletableFuture<Object> answer = new CompletableFuture<>();
        if (method.equals(McpSchema.METHOD_TOOLS_CALL)) {
            boolean interruptible =
                    !uninterruptible.contains(message.at("/params/name").asText());
            CompletableFuture<Void> unused = initialized.thenRun(
                    () -> calls.start(message.path("id"), interruptible, answer, () -> handle(message, answer)));
        } else if (method.equals(McpSchema.METHOD_PING)) {
            // The protocol allows a ping at any time, but the SDK holds it back until the session is initialized.
            answer.complete(JSONRPCResponse.result(plain(message.path("id")), Map.of()));
        } else {
            handle(message, answer);
        }
        return answer;
    }

    private void handle(JsonNode message, CompletableFuture<Object> answer) {
        JsonNode id = message.path("id");
        ClientOutput.Recipient recipient = new ClientOutput.Recipient(response -> {
            if (response.result() instanceof McpSchema.InitializeResult agreed) {
                version = agreed.protocolVersion();
            }
            answer.complete(response);
        });
        Consumer<Throwable> fail = failure -> answer.complete(error(
                id,
                ErrorCodes.INTERNAL_ERROR,
                "The request could not be handled: " + Secrets.maskInside(failure.toString())));
        try {
            Disposable unused = session.handle(new JSONRPCRequest(
                            message.path("method").asText(), plain(id), plain(message.get("params"))))
                    .contextWrite(context -> context.put(ClientOutput.Recipient.class, recipient))
                    .subscribe(null, fail);
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            fail.accept(e);
        }
    }

    private void notification(JsonNode message) {
        String method = message.path("method").asText();
        if (method.equals(CANCELLED)) {
            calls.cancel(message.at("/params/requestId"));
            return;
        }
        Disposable unused = Mono.defer(() -> session.handle(
                        new JSONRPCNotification(McpSchema.JSONRPC_VERSION, method, plain(message.get("params")))))
                .onErrorComplete()
                .subscribe();
        if (method.equals(McpSchema.METHOD_NOTIFICATION_INITIALIZED)) {
            initialized.complete(true);
        }
    }

    /** A client waits for the id that it sent, which usually stands before the long part. */
    private JsonNode idAtTheStartOf(InputLines.Line line) {
        try (JsonParser parser = json.createParser(line.bytes())) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken().isScalarValue() && name.equals("id")) {
                    return parser.readValueAsTree();
                }
                parser.skipChildren();
            }
            return NullNode.instance;
        } catch (IOException cutOff) {
            return NullNode.instance;
        }
    }

    private @Nullable Object plain(@Nullable JsonNode value) {
        return json.convertValue(value, Object.class);
    }

    /** Not the SDK's record, which cannot have the null id that stands for an unknown one. */
    private Object error(JsonNode id, int code, String message) {
        ObjectNode response = json.createObjectNode().put("jsonrpc", McpSchema.JSONRPC_VERSION);
        response.set("id", id);
        response.putObject("error").put("code", code).put("message", message);
        return response;
    }
}
