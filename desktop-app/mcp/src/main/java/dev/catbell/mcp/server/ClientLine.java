package dev.catbell.mcp.server;

import dev.catbell.common.CatbellException;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.server.transport.StdioServerTransportProvider;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import reactor.core.publisher.Mono;

/** The SDK's transport over standard input and output, which by itself does not tell when its session has ended. */
final class ClientLine extends StdioServerTransportProvider {
    private static final int LONGEST_MESSAGE = 1 << 20;

    private final CountDownLatch ended = new CountDownLatch(1);

    private final WatchedInput input;

    ClientLine(McpJsonMapper mapper, InputStream in, OutputStream out) {
        this(mapper, new WatchedInput(in), out);
    }

    private ClientLine(McpJsonMapper mapper, WatchedInput input, OutputStream out) {
        super(mapper, input, out, LONGEST_MESSAGE);
        this.input = input;
    }

    @Override
    public void setSessionFactory(McpServerSession.Factory sessions) {
        super.setSessionFactory(transport -> sessions.create(new WatchedTransport(transport, ended)));
    }

    /**
     * Returns when the client has closed the input.
     *
     * @throws CatbellException if the SDK has ended the session before that, as it does after a line that it cannot read
     */
    void awaitEnd() throws InterruptedException {
        ended.await();
        if (!input.exhausted) {
            throw new CatbellException(
                    "A line of the input is not a JSON-RPC message of at most 1 MB, so the session has ended."
                            + " This command is for an MCP client to start; see 'catbell mcp --help'.");
        }
    }

    private static final class WatchedInput extends FilterInputStream {
        private volatile boolean exhausted;

        WatchedInput(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            exhausted = count < 0;
            return count;
        }
    }

    private record WatchedTransport(McpServerTransport transport, CountDownLatch ended) implements McpServerTransport {
        @Override
        public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
            return transport.sendMessage(message);
        }

        @Override
        public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
            return transport.unmarshalFrom(data, type);
        }

        @Override
        public List<String> protocolVersions() {
            return transport.protocolVersions();
        }

        @Override
        public Mono<Void> closeGracefully() {
            return transport.closeGracefully().doOnTerminate(ended::countDown);
        }

        @Override
        public void close() {
            transport.close();
            ended.countDown();
        }
    }
}
