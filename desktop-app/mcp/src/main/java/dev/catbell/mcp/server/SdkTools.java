package dev.catbell.mcp.server;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.mcp.call.McpTool;
import dev.catbell.mcp.call.ToolCall;
import io.modelcontextprotocol.server.McpServerFeatures.SyncToolSpecification;
import io.modelcontextprotocol.server.McpSyncServerExchange;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns our tools into the SDK's. */
final class SdkTools {
    private static final long NANOS_BETWEEN_NEWS = TimeUnit.SECONDS.toNanos(2);

    private SdkTools() {}

    static SyncToolSpecification specification(McpTool tool) {
        boolean reads = tool.effect() == McpTool.Effect.READS;
        McpSchema.Tool described = McpSchema.Tool.builder(tool.name(), tool.schema())
                .description(tool.description() + (reads ? " Read-only." : ""))
                .annotations(McpSchema.ToolAnnotations.builder()
                        .readOnlyHint(reads)
                        .destructiveHint(tool.effect() == McpTool.Effect.RUNS_SCRIPTS)
                        .openWorldHint(tool.effect() == McpTool.Effect.RUNS_SCRIPTS)
                        .build())
                .build();
        return new SyncToolSpecification(described, (exchange, request) -> {
            ToolReply reply = run(tool, callOf(exchange, request));
            return CallToolResult.builder()
                    .addTextContent(reply.text())
                    .isError(reply.failed())
                    .build();
        });
    }

    private static ToolCall callOf(McpSyncServerExchange exchange, CallToolRequest request) {
        McpSchema.Implementation client = exchange.getClientInfo();
        return new ToolCall(
                requireNonNullElse(request.arguments(), Map.of()),
                client == null ? "" : requireNonNullElse(client.name(), ""),
                progress(exchange, request.progressToken()));
    }

    private static ToolReply run(McpTool tool, ToolCall call) {
        try {
            return tool.handler().handle(call);
        } catch (CatbellException e) {
            return ToolReply.error(requireNonNullElse(e.getMessage(), ""));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return ToolReply.error("The call was interrupted.");
        } catch (RuntimeException e) {
            return ToolReply.error("Unexpected error: " + e);
        }
    }

    /** The protocol wants a number that rises, so this one counts the seconds. */
    private static Consumer<String> progress(McpSyncServerExchange exchange, @Nullable Object token) {
        long begun = System.nanoTime();
        AtomicLong told = new AtomicLong(begun - NANOS_BETWEEN_NEWS);
        return news -> {
            long now = System.nanoTime();
            if (token != null && !Thread.currentThread().isInterrupted() && now - told.get() >= NANOS_BETWEEN_NEWS) {
                told.set(now);
                tell(
                        exchange,
                        McpSchema.ProgressNotification.builder(token, (now - begun) / 1e9)
                                .message(Secrets.maskInside(news))
                                .build());
            }
        };
    }

    /** The SDK turns an interrupt into an unchecked exception. The tool is to meet it at its next wait instead. */
    private static void tell(McpSyncServerExchange exchange, McpSchema.ProgressNotification news) {
        try {
            exchange.progressNotification(news);
        } catch (RuntimeException e) {
            if (!(e.getCause() instanceof InterruptedException)) {
                throw e;
            }
            Thread.currentThread().interrupt();
        }
    }
}
